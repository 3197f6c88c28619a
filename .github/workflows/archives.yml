name: Archives

on:
  push:
    tags: ['v*']
  pull_request:
    paths: ['**/pom.xml', 'distribution/**', '.github/workflows/archives.yml']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  archive:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2022]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4.2.2
        with:
          persist-credentials: false
      # The last version builds. The archive and the jars are tried on the other as well.
      - uses: actions/setup-java@v4.7.1
        with:
          distribution: temurin
          java-version: |
            25
            17
          cache: maven
      # The Test workflow runs the unit tests; these are the tests of the packaged product.
      - run: mvn -B verify -pl distribution -am -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false
      - uses: actions/upload-artifact@v4.6.2
        with:
          name: mslcp-${{ matrix.os }}
          path: |
            distribution/target/mslcp-*.tar.gz
            distribution/target/mslcp-*.zip
          if-no-files-found: error
