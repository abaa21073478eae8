name: Deploy

on:
  workflow_dispatch:

permissions:
  contents: read

concurrency: deploy

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  deploy:
    needs: check
    runs-on: ubuntu-latest
    timeout-minutes: 60
    environment: production
    permissions:
      contents: read
      # Azure trusts this job's own token through a federated credential, so no secret is stored.
      id-token: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: azure/login@v2
        with:
          client-id: ${{ vars.AZURE_CLIENT_ID }}
          tenant-id: ${{ vars.AZURE_TENANT_ID }}
          subscription-id: ${{ vars.AZURE_SUBSCRIPTION_ID }}
      - run: infra/deploy.sh "$RESOURCE_GROUP" infra/main.bicepparam
        env:
          RESOURCE_GROUP: ${{ vars.AZURE_RESOURCE_GROUP }}
