#pragma once

#include <string>
#include <vector>

#include "stepwell/oracle/profile.hpp"

namespace stepwell::oracle::detail {

/// How a ProvenProfile finds the rows of one kind of problem.
class ProfilePlan {
 public:
  virtual ~ProfilePlan() = default;

  [[nodiscard]] const std::vector<std::string>& unproven() const { return unproven_; }
  virtual void find_all_ties() {}
  virtual void for_each_row(const ProvenProfile::Visitor& visit, const Wanted& wanted) = 0;

 protected:
  std::vector<std::string> unproven_;
};

}  // namespace stepwell::oracle::detail
