name: Regression

on: pull_request

permissions:
  contents: read

concurrency:
  group: regression-${{ github.ref }}
  cancel-in-progress: true

jobs:
  regression:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4.2.2
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/setup-java@v4.7.1
        with:
          distribution: temurin
          java-version: '17'
          cache: maven
      # HEAD is the pull request merged into its base, which is the first parent. So a change that
      # reached the base in the meantime is on both sides.
      - name: Compare the head with the base
        run: benchmarks/regression HEAD^1 HEAD --output target/regression
      - name: Show the table
        if: ${{ !cancelled() && hashFiles('target/regression/regression.md') != '' }}
        run: cat target/regression/regression.md >>"$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4.6.2
        if: ${{ !cancelled() }}
        with:
          name: regression
          path: target/regression
