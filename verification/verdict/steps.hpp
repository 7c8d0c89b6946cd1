#pragma once

// What one kind of problem adds to the general judge.

#include <memory>
#include <optional>
#include <string>

#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/verdict/domain_witness.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell::detail {

struct Finding {
  Verdict verdict = Verdict::inconclusive;
  std::string reason;
  /// If finer meshes would decide, how many times smaller the doubt must get.
  std::optional<double> shortfall{};
};

inline Finding undecided(std::string why, double shortfall) {
  return {Verdict::inconclusive, std::move(why), shortfall};
}

/// Profiles against one exact solution.
struct Hearing {
  const Case& posed;
  const Problem& problem;
  const ExactSolution& exact;
  Ladder ladder;
  double tolerance;
  bool began_exact;
};

class Specialist {
 public:
  virtual ~Specialist() = default;

  /// The sizes of h and m, against which offsets count.
  [[nodiscard]] virtual State<double> scale() const = 0;
  [[nodiscard]] virtual Standard standard() const = 0;
  /// With the regions that it can convict alone.
  [[nodiscard]] virtual Evidence evidence() const = 0;
  /// If it finds the limit wrong, the words that go before the region's.
  [[nodiscard]] virtual std::optional<std::string> accusation() const = 0;
  /// The verdict, where the domain shows nothing wrong.
  [[nodiscard]] virtual Finding conclude(const DomainFindings& domain) const = 0;
  /// Adds the likely cause to a poor verdict, or withdraws it if the profiles are of another
  /// problem.
  virtual void explain(const Yardstick& yardstick, const DomainFindings& domain, Evidence& evidence,
                       Finding& finding) const = 0;
};

std::unique_ptr<Specialist> step_specialist(const Hearing& hearing);
std::unique_ptr<Specialist> general_specialist(const Hearing& hearing);

/// A spike counts from this many tolerances: at a sonic point m settles only like cells^-1/2.
inline constexpr double kSpikeTolerances = 10;

Finding too_coarse(const DomainFindings& domain, double shortfall);

// The causes that any problem can show.
std::optional<std::string> expansion_cause(const DomainFindings& domain);
std::optional<std::string> wetting_cause(const Yardstick& exact, const DomainFindings& domain,
                                         const std::vector<Region>& regions);

}  // namespace stepwell::detail
