#include "algebra/rational.hpp"

#include <catch2/catch.hpp>
#include <climits>
#include <random>

using kinreal::Rational;

TEST_CASE("decimals are read exactly") {
  CHECK(*Rational::parse("0.1") + *Rational::parse("0.2") == *Rational::parse("0.3"));
  CHECK(Rational::parse("-1.5e-3")->to_string() == "-3/2000");
  CHECK(Rational::parse("6/4")->to_string() == "3/2");
  CHECK(Rational::parse("123456789012345678901234567890")->to_string() == "123456789012345678901234567890");
  for (const char* text : {"", ".", "1e", "1/0", "1/2/3", "1e999999999", "0x10", "1 2", "--1"}) {
    CHECK_FALSE(Rational::parse(text));
  }
}

TEST_CASE("arithmetic is exact across the size of a machine word") {
  std::mt19937_64 random(1);
  const auto draw = [&] {
    return Rational(static_cast<long>(random()) >> (random() % 64), static_cast<long>(random() >> 1U) | 1);
  };
  for (int i = 0; i < 2000; ++i) {
    const Rational a = i % 2 == 0 ? draw() : Rational(static_cast<long>(random()) >> (i % 5));
    const Rational b = i % 3 == 0 ? draw() : Rational((static_cast<long>(random()) >> (i % 4)) | 1);
    REQUIRE((a + b) - b == a);
    REQUIRE((a - b) * (a + b) == a * a - pow(b, 2));
    REQUIRE((a < b) == ((a - b).sign() < 0));
    if (!b.is_zero()) REQUIRE(a / b * b == a);
  }
  CHECK((-Rational(LONG_MIN)).to_string() == "9223372036854775808");
  CHECK_THROWS_AS(Rational(1) / 0, std::domain_error);
}

TEST_CASE("fractions in machine words give what long numbers give, in lowest terms") {
  std::mt19937_64 random(2);
  const auto whole = [&] { return (static_cast<long>(random()) >> (1 + random() % 63)); };
  // Through this factor, each operation is FLINT's. Equal numbers have equal fields only in lowest terms.
  const Rational vast = pow(Rational(1009), 20);
  for (int i = 0; i < 20'000; ++i) {
    const long shared = 1 + static_cast<long>(random() % 12);
    const Rational a = Rational(whole(), whole() | 1) / shared;
    const Rational b = i % 50 == 0 ? a : Rational(whole(), whole() | 1) / shared;
    REQUIRE(a + b == (a * vast + b * vast) / vast);
    REQUIRE(a - b == (a * vast - b * vast) / vast);
    REQUIRE(a * b == a * vast * b / vast);
    REQUIRE((a < b) == (a * vast < b * vast));
    if (!b.is_zero()) REQUIRE(a / b == a * vast / (b * vast));
  }
}

TEST_CASE("conversions cover numbers beyond the range of doubles") {
  const Rational tiny = *Rational::parse("1.25e-400");
  CHECK(tiny.log() == Approx(std::log(1.25) - 400 * std::log(10.0)));
  CHECK(to_decimal(tiny, 6) == "1.25e-400");
  CHECK(Rational::shortest_decimal(0.1) == Rational(1, 10));
  CHECK(Rational::from_float(-0.375L) == Rational(-3, 8));
  CHECK(Rational::parse("0.1000000000000000055511151231257827")->to_double() == 0.1);
}

TEST_CASE("rounding finds short numbers") {
  CHECK(simplest_near(*Rational::parse("0.33333333333"), Rational(1, 1000000)) == Rational(1, 3));
  CHECK(round_to_digits(Rational(2, 3), 3) == Rational(667, 1000));
  CHECK(exact_root(Rational(8, 27), 3) == Rational(2, 3));
  CHECK_FALSE(exact_root(Rational(2), 2));
  CHECK(gcd(Rational(3, 2), Rational(9, 4)) == Rational(3, 4));
}
