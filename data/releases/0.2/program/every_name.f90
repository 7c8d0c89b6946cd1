! Uses every name of the Fortran module in release 0.2, and fails if a result has moved.
program every_name
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use stepwell
  implicit none

  type(stepwell_state) :: left, right, state
  type(stepwell_solution) :: bowl
  type(stepwell_setting) :: setting
  real(dp) :: from_left(2), from_right(2)

  left = stepwell_state(1, 0, 0)
  right = stepwell_state(h=0.1_dp, m=0, b=0.7_dp)
  call require(all([stepwell_ok, stepwell_not_unique, stepwell_failed] == [0, 2, 3]))
  call require(stepwell_sample(left=left, right=right, gravity=9.81_dp, closure=stepwell_grh, &
                               speed=0.0_dp, out=state) == stepwell_ok)
  call require(abs(state%h - 0.196403_dp) < 1e-6_dp)  ! six decimals
  call require(stepwell_step_flux(left, right, 9.81_dp, stepwell_energy, flux_left=from_left, &
                                  flux_right=from_right) == stepwell_ok)
  call require(stepwell_open("--case none", bowl) == stepwell_bad_input)
  call require(index(stepwell_message(), "none") > 0)
  call require(stepwell_open(flags="--case thacker --time 1", solution=bowl) == stepwell_ok)
  call require(stepwell_describe(bowl, out=setting) == stepwell_ok)
  call require(setting%gravity > 0 .and. setting%manning == 0)
  call require(stepwell_evaluate(bowl, from=setting%x_min, to=setting%x_max, time=setting%time, &
                                 out=state) == stepwell_ok)
  call require(abs(state%h - 1.0_dp/6) < 1e-6_dp)
  call stepwell_close(bowl)

contains

  subroutine require(holds)
    logical, intent(in) :: holds
    if (.not. holds) error stop "a result of release 0.2 has moved"
  end subroutine require

end program every_name
