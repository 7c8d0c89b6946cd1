#pragma once

#include <rapidcheck.h>

namespace stepwell::testkit::detail {

/// A whole number from `low` to `high`, drawn by the rapidcheck generator or property that is
/// running. Unlike gen::inRange it is uniform at every size, and shrinks towards `simplest`.
inline int shrinking_draw(int low, int high, int simplest) {
  return *rc::Gen<int>([=](const rc::Random& random, int /*size*/) {
    const auto count = static_cast<rc::Random::Number>(high - low) + 1;
    return rc::shrinkable::shrinkRecur(
        low + static_cast<int>(rc::Random(random).next() % count),
        [=](int value) { return rc::shrink::towards(value, simplest); });
  });
}

}  // namespace stepwell::testkit::detail
