#pragma once

// Every number that the verdict is tuned by, with its reason. "Tolerances" are multiples of
// --tolerance, and shares of h and m are of the problem's own sizes.

#include <cstddef>

namespace stepwell::detail::calibrated {

// Meshes.
inline constexpr double kLeastRefinement = 1.4;  ///< closer ones differ too little for a trend
inline constexpr std::size_t kTrendMeshes = 4;   ///< two changes, and one to confirm them
inline constexpr double kUsualShortfall = 4;     ///< two doublings, where none can be computed
inline constexpr double kMostDoublings = 10;     ///< advice beyond this would help nobody
inline constexpr double kLeastJudged = 0.1;  ///< of the waves; a narrower strip holds too few cells

// Extrapolation.
/// Slower than this cannot be told from a drift. A smeared weak wave, the slowest, has 1/2.
inline constexpr double kSlowestOrder = 0.25;
inline constexpr double kFastestOrder = 8;  ///< beyond any scheme in use
inline constexpr double kHalfOrderTail =
    2.4;  ///< at order 1/2, what is to come over the last change

// Rounding.
inline constexpr double kAboveRounding = 4;  ///< an error this far above it has an order
/// Single precision loses changes under its last place, so a run gathers only this many roundings.
inline constexpr double kSingleRoundings = 16;
inline constexpr double kLakeRoundings = 100;  ///< a surface is rounded in each of some 1e5 steps
inline constexpr double kPrintingGain = 10;    ///< sums and extrapolation enlarge printing's error

// Windows.
inline constexpr std::size_t kWindows = 48;            ///< along each axis; four cells each on 200
inline constexpr std::size_t kResolutionWindows = 12;  ///< those that the resolution is stated for
inline constexpr std::size_t kPlaneResolutionWindows = 6;  ///< the nearest finer than a twelfth
inline constexpr std::size_t kFewestWindows = 3;           ///< wider ones would cancel a whole wave
inline constexpr double kSmear = 0.8;       ///< viscosity smears over this share, over sqrt(cells)
inline constexpr double kLeastShift = 0.1;  ///< conservation places a wave to this part of a cell
inline constexpr double kSameOffset = 2;    ///< a region holds one offset, to this factor

// An error of order p is 1/(2^p - 1) times its last change.
inline constexpr double kDoubtRatio = 4;           ///< order 1/3
inline constexpr double kVouchedDoubtRatio = 6.5;  ///< order 1/5, once a step's fluxes are right
inline constexpr double kProofRatio = 10;          ///< order 1/7
inline constexpr double kThreeMeshProof = 2;       ///< no earlier change confirms the last
inline constexpr double kRichardsonResidue = 0.1;  ///< what it leaves of Δx log Δx

// Swings and ripples.
/// A slow shock sheds ripples of up to 0.2%, which little viscosity damps only on fine meshes.
inline constexpr double kSwingTolerances = 20;
inline constexpr double kSwingsInAWindow = 12;  ///< the variation of two periods, over their size
inline constexpr double kGrowth = 1.3;          ///< over a refinement; chance gives less
inline constexpr double kRippleTolerances = 0.01;  ///< limiters flicker below this

// Thin water.
inline constexpr double kThinDepth = 0.1;  ///< a sound front lags in water under this share
inline constexpr double kLagging = 0.5;    ///< a cell with less of its water is not yet reached
inline constexpr double kStarved = 0.25;   ///< and so is a window that lacks this share
inline constexpr double kTipShare = 0.1;   ///< a tip may pause within this of the domain's fall
/// Hydrostatic reconstruction loses source in water under this many drops of the bed over a cell.
inline constexpr double kResolvedDrops = 20;
inline constexpr double kNearCritical = 0.4;  ///< within this of Fr² = 1, ripples stand on a slope
/// The exponent by which viscosity damps a swing. Sound schemes seemed wrong from 0.7 on.
inline constexpr double kMostDamping = 0.4;

// The tolerances that meshes may hide and still acquit.
inline constexpr double kNegligibleL1 = 10;     ///< as a mean error over the whole domain
inline constexpr double kFlatResolution = 200;  ///< a first-order dam break on 1,600 cells has 100
inline constexpr double kCoarsestResolution = 500;  ///< shores and inflows cost some per cent
/// Meshes in the plane are coarse: a first-order scheme in a bowl, on 160 x 120, could hide some
/// 20%.
inline constexpr double kPlaneResolution = 2500;
inline constexpr double kClearOrder =
    0.6;  ///< which that takes; a large offset pulls the order lower

// Expected orders. A limiter costs up to 0.4 of 2, and a first-order scheme comes up from 0.7.
inline constexpr double kOrderShare = 0.9;
inline constexpr double kOrderSlack = 0.2;
inline constexpr double kRoughOrder = 0.45;      ///< across a shock or a front it may be 1/2
inline constexpr double kRoughOrderSwing = 0.3;  ///< and swings by this much
/// Ripples count from this share of the error, if no twelfth of the channel has this share of them.
/// A smooth error cancels by a fifth in such windows, and one at a single place lies in two.
inline constexpr double kRippleShare = 1.0 / 3;

// Steady flow.
inline constexpr std::size_t kStretches = 24;  ///< wide enough for a median to pass over a jump
/// A wave that changes h by δ changes m by (|u| + c) δ. A pool that is filling shows this share.
inline constexpr double kLeastTransient = 0.2;
inline constexpr double kCriticalFroude2 = 0.99;  ///< flow that is critical but for rounding

// Expansion shocks. Over two doublings, the rise in a fan or a sound scheme's glitch halves.
inline constexpr double kLeastRise = 0.02;  ///< of c across a cell; a fan on 200 cells has as much
inline constexpr double kDoubtfulRise = 0.7;
inline constexpr double kProvenRise = 0.85;
inline constexpr double kRiseDoubt = 0.25;  ///< the smear of the fan lies on the jump

// The step's scales and plateaus.
inline constexpr double kThinSide = 0.01;   ///< a thin sheet counts by its own flux down to this
inline constexpr double kSlowSide = 0.1;    ///< and by its own speed down to this
inline constexpr double kWeakWaves = 0.1;   ///< weaker ones set the scale, or any scheme would pass
inline constexpr double kFaintWave = 1e-6;  ///< of the strongest: no more than the data's rounding
/// Where a plateau is read. A smeared wave grows wider in cells, and the step's layer does not.
inline constexpr double kPlateauStart = 0.2;
inline constexpr double kPlateauEnd = 0.4;
inline constexpr double kLayerCore = 2;        ///< cells that show the layer, and not the plateau
inline constexpr std::size_t kLayerCells = 8;  ///< a layer, held wave or overshoot ends within
inline constexpr double kWholeJump = 1e-4;     ///< a captured shock leaves more of it in a cell

/// A turned step is read from a band that spans at least this many cells, along it and to each
/// side.
inline constexpr double kFewestLayers = 3;

// Slow waves at the step.
/// Fitted, so that finer meshes reversed no conviction in a set of random problems.
inline constexpr double kTransientSize = 2;
inline constexpr double kTransientSpread = 32;
inline constexpr double kContactSpread = 8;  ///< pure diffusion has 2; a solver's may be four times
inline constexpr double kCaughtCells = 32;   ///< a layer was seen to hold a shock for twenty
inline constexpr double kHeldMargin = 2;     ///< what was held back is made up for afterwards
inline constexpr double kDriftMargin = 4;    ///< a held wave may fill more slowly now than it did
inline constexpr double kSoundReflection = 0.25;  ///< an open end returns some per cent, a wall all

// The fluxes and the spike.
inline constexpr double kConvictionMargin = 2;  ///< uncertainties, as these are only estimates
inline constexpr double kDisagreement = 3;      ///< uncertainties between two that disagree
inline constexpr double kWidestRange = 10;      ///< tolerances that an acquittal's range may span
inline constexpr double kSpikeTolerances = 10;  ///< at a sonic point m settles like cells^-1/2

// Signs of another problem.
inline constexpr double kQuietShare = 0.8;   ///< a smeared wave reaches under a quarter ahead
inline constexpr double kMistyped = 0.01;    ///< a slip of the keys changes a state by more
inline constexpr double kSmallSource = 0.1;  ///< rain or friction changes both states by less
inline constexpr double kSameState = 1e-6;   ///< a typed state repeats to this; a computed one not
inline constexpr double kUnreached = 0.1;    ///< quiet water with this share of the end's offset
inline constexpr double kKeptInvariant = 0.2;    ///< a wave from the end keeps the outgoing one
inline constexpr double kEvenRain = 0.01;        ///< rain raises the two ends alike, to this share
inline constexpr std::size_t kStartCells = 4;    ///< a run's start moves its waves by this many
inline constexpr double kLeastTravel = 3;        ///< smears that a wave must have gone to be timed
inline constexpr double kTimeTolerances = 20;    ///< a last step that overshoots is within this
inline constexpr double kLeastTimeAlone = 0.04;  ///< the error that one or two meshes can show
inline constexpr double kGrossTime = 2.5;        ///< and the uncertainties that it must then pass

// Causes. They change no verdict.
inline constexpr double kClearTolerances = 10;  ///< an offset that is worth a name
inline constexpr double kClearTotal = 4;        ///< uncertainties, for a total that is off
inline constexpr double kSlowHead =
    1.25;  ///< of the depth; faster flow can lose any head in a layer
inline constexpr double kKnownDepths = 0.01;      ///< depths must be as sure as this to give a bed
inline constexpr double kSourceLoss = 0.1;        ///< a scheme's source loses this much of a step
inline constexpr double kLeastRiseError = 0.002;  ///< of the depth, where there is no step

}  // namespace stepwell::detail::calibrated
