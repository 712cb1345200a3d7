#include "algebra/rational.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <numbers>
#include <numeric>
#include <stdexcept>
#include <type_traits>

#include <arf.h>
#include <flint/fmpq.h>

namespace kinreal {
namespace {

static_assert(std::is_same_v<fmpz, long> && FLINT_BITS == 64, "kinreal needs 64-bit FLINT integers");

constexpr long largest_exponent = 100'000;

bool all_digits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

/// Removes a leading sign, and tells whether it was a minus.
bool take_minus(std::string_view& text) {
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) text.remove_prefix(1);
  return minus;
}

std::string digits_of(const fmpz* whole) {
  if (!COEFF_IS_MPZ(*whole)) return std::to_string(*whole);
  std::string text(fmpz_sizeinbase(whole, 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, whole);
  text.resize(std::strlen(text.c_str()));
  return text;
}

/// The leading 62 bits of a whole number; `shift` is the number of bits left off.
long double leading_bits(const fmpz* whole, long& shift) {
  shift = std::max(0L, static_cast<long>(fmpz_bits(whole)) - 62);
  fmpz top = 0;
  fmpz_tdiv_q_2exp(&top, whole, static_cast<unsigned long>(shift));
  return static_cast<long double>(top);
}

/// For a positive `den`, which is mostly 1 or far below the other.
long common_factor(long whole, long den) { return den == 1 ? 1 : std::gcd(whole % den, den); }

long without_factor(long whole, long factor) { return factor == 1 ? whole : whole / factor; }

long decimal_exponent(const Rational& x) { return std::lround(std::floor(x.log() / std::numbers::ln10)); }

}  // namespace

void free_caches_at_thread_end() {
  struct Release {
    ~Release() { flint_cleanup(); }
  };
  thread_local const Release release;
}

void Rational::set_large(long value) { fmpz_init_set_si(&num_, value); }

void Rational::copy_large(const Rational& other) {
  fmpz_init_set(&num_, &other.num_);
  fmpz_init_set(&den_, &other.den_);
}

void Rational::release() {
  fmpz_clear(&num_);
  fmpz_clear(&den_);
}

int Rational::large_sign() const { return fmpz_sgn(&num_); }

bool Rational::add_in_words(long num, long den) {
  if (!is_small()) return false;
  // Only a factor that the denominators share can cancel.
  const long shared = den == den_ ? den : common_factor(std::max(den, den_), std::min(den, den_));
  const long own_rest = without_factor(den_, shared);
  long left = 0;
  long right = 0;
  long top = 0;
  if (__builtin_mul_overflow(num_, without_factor(den, shared), &left) ||
      __builtin_mul_overflow(num, own_rest, &right) || __builtin_add_overflow(left, right, &top) ||
      !fits(top))
    return false;
  const long cancelled = common_factor(top, shared);
  long bottom = 0;
  if (__builtin_mul_overflow(own_rest, without_factor(den, cancelled), &bottom) || !fits(bottom))
    return false;
  num_ = without_factor(top, cancelled);
  den_ = bottom;
  return true;
}

bool Rational::multiply_in_words(long num, long den) {
  if (!is_small()) return false;
  const long one = common_factor(num_, den);
  const long other = common_factor(num, den_);
  long top = 0;
  long bottom = 0;
  if (__builtin_mul_overflow(without_factor(num_, one), without_factor(num, other), &top) ||
      __builtin_mul_overflow(without_factor(den_, other), without_factor(den, one), &bottom) || !fits(top) ||
      !fits(bottom))
    return false;
  num_ = top;
  den_ = bottom;
  return true;
}

void Rational::add(const Rational& other) {
  if (is_zero()) {
    *this = other;
  } else if (!other.is_small() || !add_in_words(other.num_, other.den_)) {
    _fmpq_add(&num_, &den_, &num_, &den_, &other.num_, &other.den_);
  }
}

void Rational::subtract(const Rational& other) {
  if (other.is_small() && add_in_words(-other.num_, other.den_)) return;
  _fmpq_sub(&num_, &den_, &num_, &den_, &other.num_, &other.den_);
}

void Rational::multiply(const Rational& other) {
  if (other.is_word() && (other.num_ == 1 || other.num_ == -1)) {
    if (other.num_ > 0) return;
    if (on_heap(num_)) {
      fmpz_neg(&num_, &num_);
    } else {
      num_ = -num_;
    }
  } else if (is_word() && (num_ == 1 || num_ == -1)) {
    *this = other * *this;
  } else if (is_zero() || other.is_zero()) {
    *this = Rational();
  } else if (!other.is_small() || !multiply_in_words(other.num_, other.den_)) {
    _fmpq_mul(&num_, &den_, &num_, &den_, &other.num_, &other.den_);
  }
}

Rational& Rational::operator/=(const Rational& other) {
  if (other.is_zero()) throw std::domain_error("division by zero");
  if (other.is_word() && (other.num_ == 1 || other.num_ == -1)) return *this *= other;
  if (other.is_small() && multiply_in_words(other.sign() * other.den_, std::abs(other.num_))) return *this;
  Rational inverse = other;
  std::swap(inverse.num_, inverse.den_);
  if (other.sign() < 0) {
    fmpz_neg(&inverse.num_, &inverse.num_);
    fmpz_neg(&inverse.den_, &inverse.den_);
  }
  return *this *= inverse;
}

int Rational::compare(const Rational& other) const {
  long left = 0;
  long right = 0;
  if (is_small() && other.is_small() && !__builtin_mul_overflow(num_, other.den_, &left) &&
      !__builtin_mul_overflow(other.num_, den_, &right))
    return (left > right) - (left < right);
  return _fmpq_cmp(&num_, &den_, &other.num_, &other.den_);
}

Rational Rational::numerator() const {
  Rational result;
  fmpz_set(&result.num_, &num_);
  return result;
}

Rational Rational::denominator() const {
  Rational result;
  fmpz_set(&result.num_, &den_);
  return result;
}

std::size_t Rational::bits() const { return fmpz_bits(&num_) + fmpz_bits(&den_); }

long Rational::magnitude() const {
  return static_cast<long>(fmpz_bits(&num_)) - static_cast<long>(fmpz_bits(&den_));
}

long double Rational::quotient() const {
  if (is_small()) return static_cast<long double>(num_) / static_cast<long double>(den_);
  long up = 0;
  long down = 0;
  const long double ratio = leading_bits(&num_, up) / leading_bits(&den_, down);
  return std::scalbln(ratio, up - down);
}

double Rational::to_double() const {
  constexpr long exact = 1L << 53;
  if (num_ > -exact && num_ < exact && den_ < exact)
    return static_cast<double>(num_) / static_cast<double>(den_);
  arf_t value;
  arf_init(value);
  arf_fmpz_div_fmpz(value, &num_, &den_, 53, ARF_RND_NEAR);
  const double result = arf_get_d(value, ARF_RND_NEAR);
  arf_clear(value);
  return result;
}

double Rational::log() const {
  long up = 0;
  long down = 0;
  const long double ratio = leading_bits(&num_, up) / leading_bits(&den_, down);
  return std::log(static_cast<double>(std::abs(ratio))) + static_cast<double>(up - down) * std::numbers::ln2;
}

std::string Rational::to_string() const {
  std::string text = digits_of(&num_);
  if (!is_integer()) (text += '/') += digits_of(&den_);
  return text;
}

Rational Rational::from_float(long double value) {
  if (!std::isfinite(value)) throw std::domain_error("a number is not finite");
  int exponent = 0;
  const long double fraction = std::frexp(value, &exponent);
  const long double high = std::trunc(std::ldexp(fraction, 32));
  const long double low = std::ldexp(std::ldexp(fraction, 32) - high, 32);
  return (Rational(static_cast<long>(high)) * (1L << 32) + static_cast<long>(low)) *
         pow(Rational(2), exponent - 64);
}

Rational Rational::shortest_decimal(double value) {
  if (!std::isfinite(value)) throw std::domain_error("a number is not finite");
  return *parse(fmt::format("{}", value));
}

std::optional<Rational> Rational::parse(std::string_view text) {
  if (const auto slash = text.find('/'); slash != std::string_view::npos) {
    if (text.find('/', slash + 1) != std::string_view::npos) return std::nullopt;
    const auto top = parse(text.substr(0, slash));
    const auto bottom = parse(text.substr(slash + 1));
    if (!top || !bottom || bottom->is_zero()) return std::nullopt;
    return *top / *bottom;
  }
  const bool negative = take_minus(text);
  long exponent = 0;
  if (const auto e = text.find_first_of("eE"); e != std::string_view::npos) {
    std::string_view power = text.substr(e + 1);
    const bool below_one = take_minus(power);
    if (!all_digits(power) || std::from_chars(power.begin(), power.end(), exponent).ec != std::errc() ||
        exponent > largest_exponent) {
      return std::nullopt;
    }
    if (below_one) exponent = -exponent;
    text = text.substr(0, e);
  }
  std::string digits(text);
  if (const auto point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  if (digits.empty() || !all_digits(digits)) return std::nullopt;
  Rational result;
  if (digits.size() <= 18) {
    std::from_chars(digits.data(), digits.data() + digits.size(), result.num_);
  } else {
    fmpz_set_str(&result.num_, digits.c_str(), 10);
  }
  if (exponent != 0) result *= pow(Rational(10), exponent);
  return negative ? -result : result;
}

Rational pow(const Rational& base, long exponent) {
  if (exponent == 1) return base;
  if (exponent < 0) return 1 / pow(base, -exponent);
  Rational result;
  _fmpq_pow_si(&result.num_, &result.den_, &base.num_, &base.den_, exponent);
  return result;
}

Rational floor(const Rational& x) {
  Rational result;
  fmpz_fdiv_q(&result.num_, &x.num_, &x.den_);
  return result;
}

Rational gcd(const Rational& a, const Rational& b) {
  Rational result;
  fmpz_gcd(&result.num_, &a.num_, &b.num_);
  fmpz_lcm(&result.den_, &a.den_, &b.den_);
  return result;
}

std::optional<Rational> exact_root(const Rational& x, long degree) {
  if (x.sign() < 0 || degree < 1) return std::nullopt;
  Rational root;
  fmpz_root(&root.num_, &x.num_, degree);
  fmpz_root(&root.den_, &x.den_, degree);
  if (pow(root, degree) != x) return std::nullopt;
  return root;
}

Rational simplest_between(const Rational& low, const Rational& high) {
  if (low.sign() <= 0 && high.sign() >= 0) return 0;
  if (high.sign() < 0) return -simplest_between(-high, -low);
  Rational result;
  _fmpq_simplest_between(&result.num_, &result.den_, &low.num_, &low.den_, &high.num_, &high.den_);
  return result;
}

Rational simplest_near(const Rational& x, const Rational& error) {
  if (x.is_zero()) return x;
  const auto around = [&](const Rational& y) {
    return simplest_between(y - abs(y) * error, y + abs(y) * error);
  };
  Rational plain = around(x);
  if (plain.bits() < 32) return plain;
  const Rational power = pow(Rational(10), decimal_exponent(x));
  const Rational mantissa = around(x / power);
  return mantissa.bits() + 8 < plain.bits() ? mantissa * power : plain;
}

Rational round_to_multiple(const Rational& x, const Rational& unit) {
  return floor(x / unit + Rational(1, 2)) * unit;
}

Rational round_to_digits(const Rational& x, long digits, Rounding rounding) {
  if (x.is_zero()) return x;
  Rational unit = pow(Rational(10), decimal_exponent(x) + 1 - digits);
  if (rounding == Rounding::nearest) return round_to_multiple(x, unit);
  if (abs(x) >= unit * pow(Rational(10), digits)) unit *= 10;
  return rounding == Rounding::down ? floor(x / unit) * unit : -floor(-x / unit) * unit;
}

std::string to_decimal(const Rational& x, int digits) {
  if (x.is_zero()) return "0";
  const long exponent = decimal_exponent(x);
  if (std::abs(exponent) < 300) return fmt::format("{:.{}g}", x.to_double(), digits);
  return fmt::format("{:.{}g}e{:+}", (x / pow(Rational(10), exponent)).to_double(), digits, exponent);
}

std::string to_exact_text(const Rational& x) {
  // With 17 digits, a shorter decimal may show the rounding of a double.
  for (const int digits : {15, 17}) {
    std::string decimal = to_decimal(x, digits);
    if (x.bits() < 1000 && Rational::parse(decimal) == x) return decimal;
  }
  return x.to_string();
}

std::string to_short_text(const Rational& x, int rounded_digits) {
  std::string decimal = to_decimal(x, 9);
  if (Rational::parse(decimal) == x) return decimal;
  return x.bits() < 30 ? x.to_string() : '~' + to_decimal(x, rounded_digits);
}

}  // namespace kinreal
