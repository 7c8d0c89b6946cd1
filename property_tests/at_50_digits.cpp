#include "stepwell/lib/simulation.ipp"
#include "stepwell/property_tests/precise.hpp"
#include "stepwell/verification/properties/identities.hpp"

namespace stepwell::testkit::detail {

/// The same inputs, with all that derives from them computed afresh.
template <>
struct InPrecision<Precise> {
  static const Scheme<Precise>& scheme(const Subject& subject) { return subject.precise->scheme; }

  static Face<Precise> face(const Face<double>& given) {
    Face<Precise> result = make_face(state(state_of(given.left)), state(state_of(given.right)),
                                     Precise(given.bed_left), Precise(given.bed_right),
                                     parameters(given.parameters), false);
    result.step_offset = given.step_offset;
    return result;
  }

  static Setup<Precise> setup(const Setup<double>& given) {
    Setup<Precise> result{
        .mesh = stretched(given.mesh, Precise(1)),
        .bed = {{given.bed.elevation.begin(), given.bed.elevation.end()}, given.bed.step_faces},
        .left = {given.left.kind, state(given.left.state)},
        .right = {given.right.kind, state(given.right.state)},
        .parameters = parameters(given.parameters),
        .cfl = Precise(given.cfl),
        .order = given.order,
        .manning = Precise(given.manning)};
    for (const State<double>& cell : given.initial) result.initial.push_back(state(cell));
    return result;
  }

 private:
  static State<Precise> state(const State<double>& given) { return {given.h, given.m}; }

  static Parameters<Precise> parameters(const Parameters<double>& given) {
    Parameters<Precise> result{.gravity = Precise(given.gravity), .closure = given.closure};
    if (given.gamma) result.gamma = Precise(*given.gamma);
    return result;
  }
};

std::vector<Property> identities_at_50_digits() { return identities<Precise>(); }

}  // namespace stepwell::testkit::detail
