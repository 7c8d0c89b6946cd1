# GitLab needs one job outside .pre and .post. Save as .gitlab-ci-start.yml, and delete it if your
# pipeline has a job of its own.
stepwell-start:
  image: debian:12
  script: [test -f suite.toml]
