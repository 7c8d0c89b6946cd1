// A vector of doubles that the generic formulas can use as their number type. Highway includes this
// file once for each target, hence the toggling guard.
#if defined(STEPWELL_PACK_IPP) == defined(HWY_TARGET_TOGGLE)
#ifdef STEPWELL_PACK_IPP
#undef STEPWELL_PACK_IPP
#else
#define STEPWELL_PACK_IPP
#endif

#include <hwy/highway.h>

#include <array>
#include <cstddef>
#include <cstdint>

#include "stepwell/lib/state_columns.hpp"

HWY_BEFORE_NAMESPACE();
namespace stepwell::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, kBlock>;
inline constexpr std::size_t kLanes = hn::MaxLanes(Tag());

// The formulas are compiled for the baseline processor until they are inlined into a kernel. The
// user-written copy constructors make these types travel through memory in any call that remains,
// so the two sides agree on the calling convention.
struct Pack {
  hn::Vec<Tag> lanes;

  Pack() : lanes(hn::Zero(Tag())) {}
  explicit Pack(double value) : lanes(hn::Set(Tag(), value)) {}
  explicit Pack(hn::Vec<Tag> vector) : lanes(vector) {}
  Pack(const Pack& other) : lanes(other.lanes) {}
  Pack& operator=(const Pack& other) = default;

  static Pack load(const double* from) { return Pack(hn::LoadU(Tag(), from)); }
};

struct PackMask {
  hn::Mask<Tag> lanes;

  explicit PackMask(hn::Mask<Tag> mask) : lanes(mask) {}
  PackMask(const PackMask& other) : lanes(other.lanes) {}
};

inline Pack operator+(const Pack& a, const Pack& b) { return Pack(hn::Add(a.lanes, b.lanes)); }
inline Pack operator-(const Pack& a, const Pack& b) { return Pack(hn::Sub(a.lanes, b.lanes)); }
inline Pack operator*(const Pack& a, const Pack& b) { return Pack(hn::Mul(a.lanes, b.lanes)); }
inline Pack operator/(const Pack& a, const Pack& b) { return Pack(hn::Div(a.lanes, b.lanes)); }
inline Pack operator-(const Pack& a) { return Pack(hn::Neg(a.lanes)); }
inline PackMask operator>(const Pack& a, const Pack& b) {
  return PackMask(hn::Gt(a.lanes, b.lanes));
}
inline PackMask operator<(const Pack& a, const Pack& b) { return b > a; }
inline Pack sqrt(const Pack& a) { return Pack(hn::Sqrt(a.lanes)); }
inline Pack abs(const Pack& a) { return Pack(hn::Abs(a.lanes)); }
inline Pack larger(const Pack& a, const Pack& b) { return Pack(hn::Max(a.lanes, b.lanes)); }
inline Pack smaller(const Pack& a, const Pack& b) { return Pack(hn::Min(a.lanes, b.lanes)); }
inline Pack select(const PackMask& condition, const Pack& if_true, const Pack& if_false) {
  return Pack(hn::IfThenElse(condition.lanes, if_true.lanes, if_false.lanes));
}

/// As in face.hpp, with a mask in place of a blend.
inline Pack if_wet(const Pack& h, const Pack& motion, const Parameters<Pack>& parameters) {
  return Pack(hn::IfThenElseZero((h > parameters.dry_depth).lanes, motion.lanes));
}

inline void store(const Pack& pack, double* to) { hn::StoreU(pack.lanes, Tag(), to); }

inline void merge(const SpeedBound<Pack>& lanes, SpeedBound<double>& bound) {
  bound.largest =
      stepwell::larger(bound.largest, hn::GetLane(hn::MaxOfLanes(Tag(), lanes.largest.lanes)));
  bound.sum += hn::GetLane(hn::SumOfLanes(Tag(), lanes.sum.lanes));
}

inline Parameters<Pack> in_every_lane(const Parameters<double>& given) {
  Parameters<Pack> parameters{.gravity = Pack(given.gravity), .dry_depth = Pack(given.dry_depth)};
  if (given.gamma) parameters.gamma.emplace(*given.gamma);
  return parameters;
}

// The two halves of a double's bits, as in friction.hpp.
inline Pack upper_word(const Pack& x) {
  const hn::RebindToUnsigned<Tag> bits;
  const auto shift = hn::Set(Tag(), 0x1p52);
  const auto word = hn::BitCast(Tag(), hn::ShiftRight<32>(hn::BitCast(bits, x.lanes)));
  return Pack(hn::Sub(hn::Or(word, shift), shift));
}
inline Pack lower_word_raised(const Pack& x) {
  const hn::RebindToUnsigned<Tag> bits;
  return Pack(hn::BitCast(Tag(), hn::ShiftLeft<32>(hn::BitCast(bits, x.lanes))));
}

/// The last lane of `before`, then all but the last of `pack`.
inline Pack shifted(const Pack& before, const Pack& pack) {
#if HWY_TARGET == HWY_AVX2
  // Two shuffles, where a permutation across the halves costs as much as three.
  const auto middle = hn::ConcatLowerUpper(Tag(), pack.lanes, before.lanes);
  return Pack(hn::CombineShiftRightBytes<sizeof(double)>(Tag(), pack.lanes, middle));
#else
  static constexpr auto kSources = [] {
    std::array<std::int64_t, kLanes> sources{};
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      sources[lane] = static_cast<std::int64_t>((lane + kLanes - 1) % kLanes);
    }
    return sources;
  }();
  const auto last = hn::Eq(hn::Iota(Tag(), 0), hn::Set(Tag(), static_cast<double>(kLanes - 1)));
  return Pack(hn::TableLookupLanes(hn::IfThenElse(last, before.lanes, pack.lanes),
                                   hn::SetTableIndices(Tag(), kSources.data())));
#endif
}

inline double last_lane(const Pack& pack) { return hn::GetLane(shifted(pack, pack).lanes); }

inline Pack with_lane(const Pack& pack, std::size_t lane, double value) {
  const PackMask there(hn::Eq(hn::Iota(Tag(), 0), hn::Set(Tag(), static_cast<double>(lane))));
  return select(there, Pack(value), pack);
}

}  // namespace stepwell::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
