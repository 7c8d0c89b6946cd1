// Makes the properties repeatable. A setting in RC_PARAMS comes later in the list, and so wins.

#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

#ifndef STEPWELL_RC_PARAMS
#define STEPWELL_RC_PARAMS "seed=1 "
#endif

namespace {

class FixedSeed : public testing::Environment {
 public:
  void SetUp() override {
    const char* const given = std::getenv("RC_PARAMS");
    setenv("RC_PARAMS", (std::string(STEPWELL_RC_PARAMS) + (given == nullptr ? "" : given)).c_str(),
           1);
  }
};

[[maybe_unused]] const auto* const fixed_seed = testing::AddGlobalTestEnvironment(new FixedSeed);

}  // namespace
