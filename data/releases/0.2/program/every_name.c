/* Uses every name of stepwell.h in release 0.2, and fails if a result has moved. */

#include <stepwell.h>

/* The values below have six decimals. */
static int near(double value, double known) { return value > known - 1e-6 && value < known + 1e-6; }

int main(void) {
  const stepwell_state left = {1, 0, 0};
  const stepwell_state right = {.h = 0.1, .m = 0, .b = 0.7};
  const stepwell_closure energy = STEPWELL_ENERGY;
  stepwell_state state;
  stepwell_setting setting;
  stepwell_solution* bowl = 0;
  double from_left[2];
  double from_right[2];
  int right_so_far = STEPWELL_OK == 0 && STEPWELL_NOT_UNIQUE == 2 && STEPWELL_FAILED == 3;

  right_so_far &= stepwell_sample(&left, &right, 9.81, STEPWELL_GRH, 0, &state) == STEPWELL_OK &&
                  near(state.h, 0.196403) && near(state.m, 0.162900);
  right_so_far &= !stepwell_step_flux(&left, &right, 9.81, energy, from_left, from_right) &&
                  near(from_left[0], from_right[0]);
  right_so_far &= stepwell_open("--case none", &bowl) == STEPWELL_BAD_INPUT && *stepwell_message();
  right_so_far &= !stepwell_open("--case thacker --time 1", &bowl) &&
                  !stepwell_describe(bowl, &setting) && setting.x_min == 0 && setting.x_max == 4 &&
                  setting.time == 1 && setting.gravity == 9.81 && setting.manning == 0;
  right_so_far &= !stepwell_evaluate(bowl, 0, 4, 1, &state) && near(state.h, 1.0 / 6);
  stepwell_close(bowl);
  return !right_so_far;
}
