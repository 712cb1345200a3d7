#include <iostream>
#include <kinreal/kinreal.hpp>

int main() {
  const auto system = kinreal::System::parse(R"({"odes": {"A": "2*B - 2*A^2", "B": "A^2 - B"}})");
  const auto answer = system.find({.property = kinreal::Property::detailed_balanced});
  std::cout << name_of(answer.status()) << '\n';
  for (const auto& [equation, rate] : answer.reactions())
    std::cout << equation << " at " << rate.exact << '\n';
  return system.verify(answer.json()).passed ? 0 : 1;
}
