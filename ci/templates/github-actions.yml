# Gates a solver with Stepwell. Save as .github/workflows/stepwell.yml, and say below where
# Stepwell comes from.
name: stepwell
on: [push, pull_request]
permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    container: debian:12
    env:
      # These stand here because a pull request from a fork gets no variables or secrets.
      # Either a package, which is never compiled:
      STEPWELL_DEB: ""  # the URL of a .deb for this container
      STEPWELL_DEB_SHA256: ""  # its checksum; optional
      # Or the source, which is compiled once for each of its commits:
      STEPWELL_REPOSITORY: ""  # a git URL of Stepwell
      STEPWELL_REF: ""  # a tag, a branch or a full commit hash
    steps:
      - name: Install the tools
        run: apt-get update && apt-get install -y git curl ca-certificates python3 gfortran
      - uses: actions/checkout@v5

      - name: Download Stepwell
        if: env.STEPWELL_DEB != ''
        run: |
          curl --fail --location --globoff --retry 3 --output stepwell.deb --url "$STEPWELL_DEB"
          if [ -n "$STEPWELL_DEB_SHA256" ]; then
            printf '%s  stepwell.deb\n' "$STEPWELL_DEB_SHA256" | sha256sum --check
          fi

      - name: Fetch Stepwell's source
        id: source
        if: env.STEPWELL_DEB == ''
        run: |
          git init --quiet .stepwell
          git -C .stepwell fetch --depth 1 -- \
            "${STEPWELL_REPOSITORY:?fill it in, or STEPWELL_DEB}" "${STEPWELL_REF:?fill it in}"
          git -C .stepwell checkout --quiet FETCH_HEAD
          # A package fits one commit and one system.
          system=$({ cat /etc/os-release; uname -m; } | cksum | cut -d ' ' -f 1)
          echo "key=stepwell-$system-$(git -C .stepwell rev-parse HEAD)" >> "$GITHUB_OUTPUT"
      - uses: actions/cache/restore@v5
        id: cache
        if: env.STEPWELL_DEB == ''
        with:
          path: stepwell.deb
          key: ${{ steps.source.outputs.key }}
      - name: Build Stepwell
        if: env.STEPWELL_DEB == '' && steps.cache.outputs.cache-hit != 'true'
        run: |
          apt-get install -y dpkg-dev file
          .stepwell/ci/build gate
          cmake --build .stepwell/build --parallel "$(nproc)"
          cpack -G DEB --config .stepwell/build/CPackConfig.cmake -B .stepwell/package
          mv .stepwell/package/*.deb stepwell.deb
      # Saved now, since actions/cache would save only if the gate passed.
      - uses: actions/cache/save@v5
        if: env.STEPWELL_DEB == '' && steps.cache.outputs.cache-hit != 'true'
        with:
          path: stepwell.deb
          key: ${{ steps.source.outputs.key }}

      - name: Install Stepwell
        run: apt-get install -y --no-install-recommends ./stepwell.deb
      - name: Build the solver
        run: |
          # Replace this with your own build.
          if [ -f solver.f90 ]; then gfortran -O2 solver.f90 -o solver; fi
      - name: Gate
        run: >-
          stepwell gate suite.toml
          --junit stepwell.xml --markdown stepwell.md --report stepwell.html
      - name: Show the summary
        if: always()
        run: if [ -f stepwell.md ]; then cat stepwell.md >> "$GITHUB_STEP_SUMMARY"; fi
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: stepwell
          path: |
            stepwell.html
            stepwell.xml
