#!/usr/bin/env bash
# Deploys Charledger into an existing resource group: infrastructure, then code, then the event subscription, which
# needs a key that exists only once the code has started. It is safe to run again.
set -euo pipefail

if (($# != 2)) || [ ! -f "$2" ]; then
  echo "Usage: infra/deploy.sh RESOURCE_GROUP PARAMETERS.bicepparam (see infra/main.sample.bicepparam)" >&2
  exit 2
fi
for tool in az dotnet zip curl; do
  command -v "$tool" >/dev/null || { echo "Install $tool first." >&2; exit 2; }
done

group=$1 parameters=$2
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

apply() { az deployment group create --resource-group "$group" --name charledger --parameters "$parameters" --parameters "subscribe=$1" --output none; }
output() { az deployment group show --resource-group "$group" --name charledger --query "properties.outputs.$1.value" --output tsv; }
has_blob_key() { [ -n "$(az functionapp keys list --resource-group "$group" --name "$app" --query systemKeys.blobs_extension --output tsv)" ]; }

# New role assignments take some minutes to reach storage, and the host some to start.
patiently() {
  for _ in {1..20}; do
    "$@" && return
    sleep 30
  done
  echo "Gave up on: $*" >&2
  return 1
}

echo "Building the app"
dotnet publish "$root/src/Charledger.Functions" --configuration Release --runtime linux-x64 --self-contained false --output "$work/app"
(cd "$work/app" && zip -qr ../app.zip .)

echo "1/3 Infrastructure"
apply false
app=$(output appName) address=$(output address)

echo "2/3 Code"
patiently az functionapp deployment source config-zip --resource-group "$group" --name "$app" --src "$work/app.zip" --output none
patiently has_blob_key

echo "3/3 Event subscription"
patiently apply true
patiently curl --fail --silent --show-error --output /dev/null "$address/health"

echo "The portal is at $address. Its redirect address for the identity provider is $address/signin-oidc."
echo "The storage account is $(output storageAccount), and the vault is $(output vaultName)."
