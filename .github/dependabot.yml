version: 2
updates:
  - package-ecosystem: nuget
    directory: /
    schedule:
      interval: weekly
    groups:
      minor:
        update-types: [minor, patch]
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: monthly
  - package-ecosystem: npm
    directory: /src/Charledger.Cli/Emulator
    schedule:
      interval: monthly
    ignore:
      # Later releases need a newer Node.js than the 20 that the README asks for.
      - dependency-name: azurite
        versions: ['>3.35.0']
  - package-ecosystem: npm
    directory: /tests/Charledger.Web.Tests/Provider
    schedule:
      interval: monthly
