#pragma once

#include <vector>

#include "stepwell/oracle/detail/interval.hpp"
#include "stepwell/oracle/problem.hpp"
#include "stepwell/oracle/solution.hpp"

namespace stepwell::oracle::detail {

/// The data at the effort of the current attempt, with the left bed as datum.
RiemannProblem<Interval> enclose(const ExactProblem& problem);

/// Enclosures of every solution.
std::vector<Solution<Interval>> enclose_solutions(const RiemannProblem<Interval>& problem);

/// The efforts to try in turn for `digits` digits. The last grows with the length and the range of
/// the data, as these set how near a tie a problem can be.
std::vector<Effort> efforts_for(const std::vector<Decimal>& data, int digits);

/// The same for the data of a problem and `further` numbers.
std::vector<Effort> efforts_for(const ExactProblem& problem, int digits,
                                const std::vector<Decimal>& further = {});

/// Runs `job` with more and more effort, until it no longer throws NeedsPrecision.
template <class Job>
auto with_rising_effort(const std::vector<Effort>& efforts, Job job) {
  for (const Effort& effort : efforts) {
    try {
      const Attempt attempt(effort);
      return job();
    } catch (const NeedsPrecision&) {
      if (effort.last) throw;
    }
  }
  throw Unsolved("the working precision ran out");
}

}  // namespace stepwell::oracle::detail
