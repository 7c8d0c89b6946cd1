/* A solver in two dimensions, for a straight step through the origin with flat beds beside it.
 *
 *   staircase INITIAL OUTPUT CELLS_X CELLS_Y GRAVITY TIME DEGREES faces|true
 *
 * It has Rusanov's flux and open sides. With `faces` it solves each face of the step along that
 * face's own normal, which is wrong. With `true` it tells Stepwell where the step truly lies. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <stepwell.h>
#include <string.h>

static int columns, rows, knows_step;
static double g, dx, dy, west, south, normal[2];
static stepwell_state_2d* water;

static void fail(const char* why) {
  fprintf(stderr, "%s\n", why);
  exit(1);
}

static int clamp(int k, int count) { return k < 0 ? 0 : k < count ? k : count - 1; }

/* Beyond a side, the nearest cell. */
static stepwell_state_2d cell(int i, int j) {
  return water[clamp(j, rows) * columns + clamp(i, columns)];
}

static double speed(stepwell_state_2d w, int is_x) {
  return fabs(is_x ? w.mx : w.my) / w.h + sqrt(g * w.h);
}

static void rusanov(stepwell_state_2d l, stepwell_state_2d r, int is_x, double flux[3]) {
  const double ml = is_x ? l.mx : l.my, mr = is_x ? r.mx : r.my;
  const double alpha = fmax(speed(l, is_x), speed(r, is_x));
  flux[0] = (ml + mr - alpha * (r.h - l.h)) / 2;
  flux[1] = (ml / l.h * l.mx + mr / r.h * r.mx - alpha * (r.mx - l.mx)) / 2;
  flux[2] = (ml / l.h * l.my + mr / r.h * r.my - alpha * (r.my - l.my)) / 2;
  flux[is_x ? 1 : 2] += g * (l.h * l.h + r.h * r.h) / 4;
}

/* The end that lies towards (ti, tj), of the face between cell (i, j) and the one at (di, dj) from
 * it. */
static stepwell_corner corner(int i, int j, int di, int dj, int ti, int tj) {
  const double x = west + (i + (1 + di + ti) / 2.0) * dx;
  const double y = south + (j + (1 + dj + tj) / 2.0) * dy;
  const double distance = knows_step ? x * normal[0] + y * normal[1] : 0;
  const stepwell_state_2d left = cell(i, j), right = cell(i + di, j + dj);
  const stepwell_state_2d next_left = cell(i + ti, j + tj);
  const stepwell_state_2d next_right = cell(i + di + ti, j + dj + tj);
  stepwell_corner end = {
      {x, y}, {x - distance * normal[0], y - distance * normal[1]}, next_left, next_right};
  if (next_left.b != left.b) { /* the staircase turns round the left cell */
    end.left = left;
    end.right = next_left;
  } else if (next_right.b != right.b) { /* or round the right one */
    end.left = next_right;
    end.right = right;
  }
  return end;
}

static void face(int i, int j, int di, int dj, double leaving[3], double entering[3]) {
  const stepwell_state_2d left = cell(i, j), right = cell(i + di, j + dj);
  if (left.b == right.b) {
    rusanov(left, right, di, leaving);
    memcpy(entering, leaving, 3 * sizeof(double));
  } else {
    const stepwell_corner start = corner(i, j, di, dj, dj, -di),
                          end = corner(i, j, di, dj, -dj, di);
    if (stepwell_staircase_flux(&left, &right, &start, &end, g, STEPWELL_GRH, leaving, entering))
      fail(stepwell_message());
  }
}

static void add(stepwell_state_2d* to, double ratio, const double flux[3]) {
  to->h += ratio * flux[0];
  to->mx += ratio * flux[1];
  to->my += ratio * flux[2];
}

static void advance(double time) {
  const size_t bytes = (size_t)columns * (size_t)rows * sizeof *water;
  stepwell_state_2d* next = malloc(bytes);
  if (!next) fail("out of memory");
  while (time > 0) {
    double rate = 0, dt, leaving[3], entering[3];
    for (int k = 0; k < columns * rows; ++k)
      rate = fmax(rate, speed(water[k], 1) / dx + speed(water[k], 0) / dy);
    dt = fmin(0.5 / rate, time);
    memcpy(next, water, bytes);
    for (int di = 0, dj = 1; di < 2; ++di, --dj) {
      const double ratio = dt / (di ? dx : dy);
      for (int j = -dj; j < rows; ++j) {
        for (int i = -di; i < columns; ++i) {
          face(i, j, di, dj, leaving, entering);
          if (i >= 0 && j >= 0) add(&next[j * columns + i], -ratio, leaving);
          if (i + di < columns && j + dj < rows)
            add(&next[(j + dj) * columns + i + di], ratio, entering);
        }
      }
    }
    memcpy(water, next, bytes);
    time -= dt;
  }
  free(next);
}

static void read_water(const char* path) {
  FILE* file = fopen(path, "r");
  double x = 0, y = 0, first_x = 0, first_y = 0;
  if (!file || fscanf(file, "%*[^\n] %*[^\n]") == EOF) fail("cannot read the initial data");
  for (int k = 0; k < columns * rows; ++k) {
    stepwell_state_2d* w = &water[k];
    if (fscanf(file, "%lf %lf %lf %lf %lf %lf", &x, &y, &w->h, &w->mx, &w->my, &w->b) != 6)
      fail("the initial data ends early");
    if (k == 0) first_x = x, first_y = y;
  }
  fclose(file);
  dx = (x - first_x) / (columns - 1);
  dy = (y - first_y) / (rows - 1);
  west = first_x - dx / 2;
  south = first_y - dy / 2;
}

static void write_water(const char* path) {
  FILE* file = fopen(path, "w");
  if (!file) fail("cannot write the output");
  for (int j = 0; j < rows; ++j) {
    for (int i = 0; i < columns; ++i) {
      fprintf(file, "%.17g %.17g %.17g %.17g %.17g\n", west + (i + 0.5) * dx,
              south + (j + 0.5) * dy, cell(i, j).h, cell(i, j).mx, cell(i, j).my);
    }
  }
  if (fclose(file)) fail("cannot write the output");
}

int main(int count, char** words) {
  if (count != 9) fail("usage: INITIAL OUTPUT CELLS_X CELLS_Y GRAVITY TIME DEGREES faces|true");
  columns = atoi(words[3]);
  rows = atoi(words[4]);
  g = atof(words[5]);
  normal[0] = cos(atof(words[7]) * acos(-1) / 180);
  normal[1] = sin(atof(words[7]) * acos(-1) / 180);
  knows_step = strcmp(words[8], "true") == 0;
  water = malloc((size_t)columns * (size_t)rows * sizeof *water);
  if (!water) fail("out of memory");
  read_water(words[1]);
  advance(atof(words[6]));
  write_water(words[2]);
  free(water);
  return 0;
}
