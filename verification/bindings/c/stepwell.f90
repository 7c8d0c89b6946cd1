! The Fortran face of stepwell.h, which says what each function does. Compile it with your program,
! since a compiled module suits one compiler only.
module stepwell
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_f_pointer, c_int, c_null_char, &
                                         c_null_ptr, c_ptr, c_size_t
  implicit none
  private
  public :: stepwell_sample, stepwell_step_flux, stepwell_get_message, stepwell_message
  public :: stepwell_step_flux_2d, stepwell_staircase_flux
  public :: stepwell_open, stepwell_close, stepwell_describe, stepwell_evaluate

  integer(c_int), parameter, public :: stepwell_grh = 0, stepwell_energy = 1
  integer(c_int), parameter, public :: stepwell_ok = 0, stepwell_bad_input = 1, &
                                       stepwell_not_unique = 2, stepwell_failed = 3

  type, bind(c), public :: stepwell_state
    real(c_double) :: h, m, b
  end type stepwell_state

  type, bind(c), public :: stepwell_state_2d
    real(c_double) :: h, mx, my, b
  end type stepwell_state_2d

  type, bind(c), public :: stepwell_corner
    real(c_double) :: at(2), foot(2)
    type(stepwell_state_2d) :: left, right
  end type stepwell_corner

  type, bind(c), public :: stepwell_setting
    real(c_double) :: x_min, x_max, time, gravity, manning
  end type stepwell_setting

  type, public :: stepwell_solution
    private
    type(c_ptr) :: handle = c_null_ptr
  end type stepwell_solution

  interface
    integer(c_int) function stepwell_sample(left, right, gravity, closure, speed, out) bind(c)
      import
      type(stepwell_state), intent(in) :: left, right
      real(c_double), value :: gravity, speed
      integer(c_int), value :: closure
      type(stepwell_state), intent(inout) :: out
    end function stepwell_sample

    integer(c_int) function stepwell_step_flux(left, right, gravity, closure, flux_left, &
                                               flux_right) bind(c)
      import
      type(stepwell_state), intent(in) :: left, right
      real(c_double), value :: gravity
      integer(c_int), value :: closure
      real(c_double), intent(inout) :: flux_left(2), flux_right(2)
    end function stepwell_step_flux

    integer(c_int) function stepwell_step_flux_2d(left, right, face, step, gravity, closure, &
                                                  flux_left, flux_right) bind(c)
      import
      type(stepwell_state_2d), intent(in) :: left, right
      real(c_double), intent(in) :: face(2), step(2)
      real(c_double), value :: gravity
      integer(c_int), value :: closure
      real(c_double), intent(inout) :: flux_left(3), flux_right(3)
    end function stepwell_step_flux_2d

    integer(c_int) function stepwell_staircase_flux(left, right, start, end, gravity, closure, &
                                                    flux_left, flux_right) bind(c)
      import
      type(stepwell_state_2d), intent(in) :: left, right
      type(stepwell_corner), intent(in) :: start, end
      real(c_double), value :: gravity
      integer(c_int), value :: closure
      real(c_double), intent(inout) :: flux_left(3), flux_right(3)
    end function stepwell_staircase_flux

    integer(c_int) function c_open(flags, out) bind(c, name="stepwell_open")
      import
      character(kind=c_char), intent(in) :: flags(*)
      type(c_ptr), intent(inout) :: out
    end function c_open

    subroutine c_close(solution) bind(c, name="stepwell_close")
      import
      type(c_ptr), value :: solution
    end subroutine c_close

    integer(c_int) function c_describe(solution, out) bind(c, name="stepwell_describe")
      import
      type(c_ptr), value :: solution
      type(stepwell_setting), intent(inout) :: out
    end function c_describe

    integer(c_int) function c_evaluate(solution, from, to, time, out) &
      bind(c, name="stepwell_evaluate")
      import
      type(c_ptr), value :: solution
      real(c_double), value :: from, to, time
      type(stepwell_state), intent(inout) :: out
    end function c_evaluate

    type(c_ptr) function c_message() bind(c, name="stepwell_message")
      import
    end function c_message

    integer(c_size_t) function c_length(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function c_length
  end interface

contains

  integer function stepwell_open(flags, solution)
    character(len=*), intent(in) :: flags
    type(stepwell_solution), intent(inout) :: solution
    stepwell_open = c_open(trim(flags)//c_null_char, solution%handle)
  end function stepwell_open

  subroutine stepwell_close(solution)
    type(stepwell_solution), intent(inout) :: solution
    call c_close(solution%handle)
    solution%handle = c_null_ptr
  end subroutine stepwell_close

  integer function stepwell_describe(solution, out)
    type(stepwell_solution), intent(in) :: solution
    type(stepwell_setting), intent(inout) :: out
    stepwell_describe = c_describe(solution%handle, out)
  end function stepwell_describe

  integer function stepwell_evaluate(solution, from, to, time, out)
    type(stepwell_solution), intent(in) :: solution
    real(c_double), intent(in) :: from, to, time
    type(stepwell_state), intent(inout) :: out
    stepwell_evaluate = c_evaluate(solution%handle, from, to, time, out)
  end function stepwell_evaluate

  subroutine stepwell_get_message(text)
    character(len=:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: k
    call c_f_pointer(c_message(), letters, [c_length(c_message())])
    allocate (character(len=size(letters)) :: text)
    do k = 1, size(letters)
      text(k:k) = letters(k)
    end do
  end subroutine stepwell_get_message

  ! Not for threads: gfortran 12 keeps the length of such a result in a static variable.
  function stepwell_message() result(text)
    character(len=:), allocatable :: text
    call stepwell_get_message(text)
  end function stepwell_message

end module stepwell
