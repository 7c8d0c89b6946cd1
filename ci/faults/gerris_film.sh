#!/usr/bin/env bash
# Gerris leaves false velocities in a film, shown with nothing but Gerris: gerris_film.sh [OPTION...]
# Streams 1 m deep part at -8 and 9 m/s, so no water is faster than 9 m/s. Each box is one cell.
set -euo pipefail
export OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self

simulation() {
  echo "16 15 GfsRiver GfsBox GfsGEdge { variables = P,U } {"
  echo "GfsTime { end = 1.6 }"
  echo "GfsPhysicalParams { g = 9.81 }"
  echo "GfsOutputSimulation { start = end } stdout { format = text variables = P,U }"
  echo "} {"
  printf '%s\n' "${@//=/ = }"
  echo "}"
  for box in {1..16}; do
    end=
    ((box != 1)) || end="left = GfsBoundary { GfsBcNeumann U 0 }"
    ((box != 16)) || end="right = GfsBoundary { GfsBcNeumann U 0 }"
    # 16 marks a leaf of the tree of cells, and -1 one that no solid cuts.
    printf 'GfsBox { %s } {\n16 -1 1 %s\n}\n' "$end" $((box <= 8 ? -8 : 9))
  done
  for box in {1..15}; do echo "$box $((box + 1)) right"; done
}

simulation "$@" | gerris2D - |
  awk '!/^#/ && $4 > 1e-7 && ($5 / $4) ^ 2 > most ^ 2 { most = $5 / $4; depth = $4 }
       END { printf "the fastest water is %.3g m deep, and moves at %.0f m/s\n", depth, most }'
