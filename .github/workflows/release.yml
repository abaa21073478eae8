name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  release:
    needs: check
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - name: Check that the tag is the version in Directory.Build.props
        run: test "$GITHUB_REF_NAME" = "v$(dotnet msbuild src/Charledger.Cli -getProperty:Version)"
      - run: dotnet pack src/Charledger.Cli --output artifacts/release -p:ToolPlatforms=all
      - run: gh release create "$GITHUB_REF_NAME" artifacts/release/*.nupkg --generate-notes --verify-tag
        env:
          GH_TOKEN: ${{ github.token }}
