/* Exact shallow water solutions, and the exact flux at a bottom step. C99.
 *
 * Every function may be called from several threads at once. One that returns int gives 0 on
 * success; otherwise it leaves its outputs as they were, and stepwell_message says why. None
 * depends on, or changes, the caller's floating-point traps, flags or rounding mode. */

#ifndef STEPWELL_H
#define STEPWELL_H

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using): this is C. */

/* Depth, discharge per unit width, and bed level. */
typedef struct {
  double h, m, b;
} stepwell_state;

/* What holds across a step, beside mass: the momentum balance in which the low side's water
 * presses on the step's face, or the energy head. */
typedef enum { STEPWELL_GRH, STEPWELL_ENERGY } stepwell_closure;

enum {
  STEPWELL_OK,
  STEPWELL_BAD_INPUT,
  STEPWELL_NOT_UNIQUE, /* the problem has several exact solutions */
  STEPWELL_FAILED      /* the input is valid, but no result could be computed */
};

/* Why this thread's last failed call failed. Never NULL; the next failure overwrites it. */
const char* stepwell_message(void);

/* The exact solution of the Riemann problem at x/t = speed; on a jump, the state to its right. */
int stepwell_sample(const stepwell_state* left, const stepwell_state* right, double gravity,
                    stepwell_closure closure, double speed, stepwell_state* out);

/* The flux of step-godunov, as (mass, momentum), as each neighbour of the step sees it. The two
 * differ by the step's thrust, so add no bed source at this face. Unless it fails, it allocates
 * nothing. */
int stepwell_step_flux(const stepwell_state* left, const stepwell_state* right, double gravity,
                       stepwell_closure closure, double flux_left[2], double flux_right[2]);

/* The same in two dimensions, with the discharge along x and along y. */
typedef struct {
  double h, mx, my, b;
} stepwell_state_2d;

/* The fluxes (mass, x momentum, y momentum) through a face with unit normal `face`, from left to
 * right, as each neighbour sees them. `step` is the unit normal of the true step, and must not
 * point against `face`; both are scaled to length 1.
 *
 * Where the two normals differ and water runs along the step, the two mass fluxes differ. That
 * cancels only along a straight step with uniform flow. stepwell_staircase_flux keeps mass in any
 * flow. */
int stepwell_step_flux_2d(const stepwell_state_2d* left, const stepwell_state_2d* right,
                          const double face[2], const double step[2], double gravity,
                          stepwell_closure closure, double flux_left[3], double flux_right[3]);

/* One end of a face, in the chain of faces that stands for a step. Both faces that meet there must
 * be given the same `at` and `foot`. Where the chain ends at a wall, or branches, `foot` is `at`.
 * Where it has no next face, give the face's own cells. */
typedef struct {
  double at[2];
  double foot[2];                /* the nearest point of the true step */
  stepwell_state_2d left, right; /* the next face's cells, on the same sides of the step */
} stepwell_corner;

/* As stepwell_step_flux_2d, for the face that has `left` on its left on the way from `start` to
 * `end`. The normal comes from the two feet. Summed over the chain, each flux times its face's
 * length, the cells on the left lose the mass that those on the right gain. */
int stepwell_staircase_flux(const stepwell_state_2d* left, const stepwell_state_2d* right,
                            const stepwell_corner* start, const stepwell_corner* end,
                            double gravity, stepwell_closure closure, double flux_left[3],
                            double flux_right[3]);

/* The exact solution of a step problem or a benchmark. */
typedef struct stepwell_solution stepwell_solution;

typedef struct {
  double x_min, x_max, time, gravity, manning;
} stepwell_setting;

/* NOLINTEND(modernize-use-using) */

/* `flags` are those of a problem on the command line, such as "--case thacker --time 2", and
 * "--solution K" if it has several. */
int stepwell_open(const char* flags, stepwell_solution** out);

/* Takes NULL too. */
void stepwell_close(stepwell_solution* solution);

int stepwell_describe(const stepwell_solution* solution, stepwell_setting* out);

/* The mean over [from, to], or with from == to the value there. Both lie in the domain, and the
 * time from 0 to the problem's. */
int stepwell_evaluate(const stepwell_solution* solution, double from, double to, double time,
                      stepwell_state* out);

#ifdef __cplusplus
}
#endif

#endif
