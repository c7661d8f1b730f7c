name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Build, format check, test on .NET 10 and 11, pack and install check
        run: bash .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: artifacts/packages

  # Publishes the version in build/Package.props when a tag of that version is pushed.
  publish:
    if: startsWith(github.ref, 'refs/tags/v') && vars.NUGET_PUBLISH_URL != ''
    needs: check
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/download-artifact@v4
        with:
          name: packages
      - name: Publish
        run: |
          test -f "ActionSelectors.${GITHUB_REF_NAME#v}.nupkg"
          dotnet nuget push "*.nupkg" --source "$URL" --api-key "$KEY" --skip-duplicate
        env:
          URL: ${{ vars.NUGET_PUBLISH_URL }}
          KEY: ${{ secrets.NUGET_API_KEY }}
