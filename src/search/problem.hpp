#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "network/odes.hpp"

namespace kinreal::search {

/// Reactions between the complexes of a Problem, in rising order.
using Edges = std::vector<Edge>;

/// ODEs, and the complexes on which to realize them. The monomials come first, in the ODEs' order.
struct Problem {
  const Odes& odes;
  const ComplexSet& complexes;

  /// w_j, which is zero for a complex that is no monomial.
  const RationalVector& coefficients(std::size_t complex) const {
    static const RationalVector zero;
    return complex < odes.coefficients.size() ? odes.coefficients[complex] : zero;
  }
  Sparse<long> change(const Edge& edge) const {
    return difference(complexes[edge.target], complexes[edge.source]);
  }
  Equation equation(const Edge& edge) const { return {complexes[edge.source], complexes[edge.target]}; }
};

/// Complexes whose terms must be realized, in rising order, and the reactions from them that may be used.
struct Part {
  std::vector<std::size_t> complexes;
  Edges edges;

  /// Where one of its complexes stands in the list.
  std::size_t position(std::size_t complex) const {
    if (complex < complexes.size() && complexes[complex] == complex) return complex;
    return static_cast<std::size_t>(std::lower_bound(complexes.begin(), complexes.end(), complex) -
                                    complexes.begin());
  }
};

/// The equation for one species' coefficient of one complex's monomial.
struct MassActionRow {
  std::size_t complex;
  std::size_t species;
};

/// All complexes of the problem, with these reactions.
Part whole(const Problem& problem, Edges edges);

std::span<const Edge> edges_from(const Edges& edges, std::size_t source);

std::optional<std::size_t> index_of(const Edges& edges, const Edge& edge);
inline bool contains(const Edges& edges, const Edge& edge) {
  return std::binary_search(edges.begin(), edges.end(), edge);
}
inline bool contains_all(const Edges& edges, const Edges& wanted) {
  return std::includes(edges.begin(), edges.end(), wanted.begin(), wanted.end());
}
Edges without(const Edges& edges, const Edges& removed);
Edges common(const Edges& a, const Edges& b);
Edges support_of(std::span<const Reaction> reactions);

/// Step 5 of the presolve: what is left falls apart into linkage classes.
std::vector<Part> split_into_classes(const Problem& problem, const Edges& edges);
/// Without a property, each complex is a problem of its own.
std::vector<Part> split_by_source(const Edges& edges);

/// The network of these reactions, with its own numbering of the complexes.
Network network_of(const Problem& problem, std::vector<Reaction> reactions);

}  // namespace kinreal::search
