# Gates a solver with Stepwell, in two shards. Save as .gitlab-ci.yml or include it from there, and
# say below where Stepwell comes from.

# The jobs are in .post, which every pipeline has, and start as soon as what they need is done.
# GitLab runs no pipeline of such jobs alone, so without a job of your own keep the file below.
include:
  - local: .gitlab-ci-start.yml
    rules:
      - exists: [.gitlab-ci-start.yml]

# Hands stepwell.deb to the other jobs.
stepwell-package:
  stage: .post
  needs: []
  image: debian:12
  variables:
    # These stand here because a fork's pipeline does not get your project's variables.
    # Either a package, which is never compiled:
    STEPWELL_DEB: ""  # the URL of a .deb for this image; write each $ in it as $$
    STEPWELL_DEB_SHA256: ""  # its checksum; optional
    # Or the source, which is compiled once for each of its commits:
    STEPWELL_REPOSITORY: ""  # a git URL of Stepwell
    STEPWELL_REF: ""  # a tag, a branch or a full commit hash
  cache:
    key: stepwell  # a job cannot compute its key, so the file inside is named by the commit
    paths: [.stepwell-cache]
  script:
    - apt-get update && apt-get install -y git curl ca-certificates
    - |
      if [ -n "$STEPWELL_DEB" ]; then
        curl --fail --location --globoff --retry 3 --output stepwell.deb --url "$STEPWELL_DEB"
        if [ -n "$STEPWELL_DEB_SHA256" ]; then
          printf '%s  stepwell.deb\n' "$STEPWELL_DEB_SHA256" | sha256sum --check
        fi
      else
        rm -rf .stepwell
        git init --quiet .stepwell
        git -C .stepwell fetch --depth 1 -- \
          "${STEPWELL_REPOSITORY:?fill it in, or STEPWELL_DEB}" "${STEPWELL_REF:?fill it in}"
        git -C .stepwell checkout --quiet FETCH_HEAD
        # A package fits one commit and one system.
        system=$({ cat /etc/os-release; uname -m; } | cksum | cut -d ' ' -f 1)
        cached=.stepwell-cache/$system-$(git -C .stepwell rev-parse HEAD).deb
        if [ ! -f "$cached" ]; then
          apt-get install -y dpkg-dev file
          .stepwell/ci/build gate
          cmake --build .stepwell/build --parallel "$(nproc)"
          cpack -G DEB --config .stepwell/build/CPackConfig.cmake -B .stepwell/package
          rm -rf .stepwell-cache
          mkdir .stepwell-cache
          mv .stepwell/package/*.deb "$cached"
        fi
        cp "$cached" stepwell.deb
      fi
  artifacts:
    paths: [stepwell.deb]
    expire_in: 1 week

.stepwell:
  stage: .post
  image: debian:12
  before_script:
    - apt-get update && apt-get install -y --no-install-recommends ./stepwell.deb

stepwell-shard:
  extends: .stepwell
  needs: [stepwell-package]
  parallel: 2
  script:
    # Replace these two lines with your own build.
    - apt-get install -y python3 gfortran
    - if [ -f solver.f90 ]; then gfortran -O2 solver.f90 -o solver; fi
    - >-
      stepwell gate suite.toml --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL"
      --output "stepwell-$CI_NODE_INDEX.json" --report "stepwell-$CI_NODE_INDEX.html"
  artifacts:
    when: always
    paths: [stepwell-*.json, stepwell-*.html]

# Runs even if a shard failed, and fails if one is missing.
stepwell-merge:
  extends: .stepwell
  needs: [stepwell-package, stepwell-shard]
  when: always
  script:
    - stepwell merge stepwell-*.json --junit stepwell.xml --markdown stepwell.md
  artifacts:
    when: always
    paths: [stepwell.md]
    reports:
      junit: stepwell.xml
