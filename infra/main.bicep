// One Charledger deployment in a resource group. deploy.sh applies it twice, with the code in between.
import { identityProvider, lab } from 'types.bicep'

@description('The start of each resource\'s name, in lower-case letters and digits.')
@minLength(3)
@maxLength(11)
param name string = 'charledger'

param location string = resourceGroup().location

param provider identityProvider

@description('Who is told of alerts.')
param alertEmail string

param labs lab[] = []

@description('Days for which nothing in the archive can be deleted; 0 for no policy. The policy is left unlocked, since locking cannot be undone.')
@minValue(0)
param archiveRetentionDays int = 0

@description('The portal\'s https address, where it has a domain of its own.')
param publicAddress string = ''

@description('Where notices are posted. They are signed with the secret named webhook-secret in the vault.')
param webhookUrl string = ''

@description('The name of the soil temperature raster in the maps container.')
param soilMapBlob string = ''

@description('A project of a million deliveries needs the larger size.')
param instanceMemoryMB 2048 | 4096 = 2048

@description('Instances kept running for orchestrations. Azure recommends one; with none, the first file after a pause waits for a cold start.')
@minValue(0)
param alwaysReadyInstances int = 1

@description('Whether to subscribe to the inbox\'s events. That needs a key which exists only once the code is deployed.')
param subscribe bool = false

var uniqueName = '${name}${uniqueString(resourceGroup().id, name)}'

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' = {
  name: '${name}-app'
  location: location
}

module storage 'modules/storage.bicep' = {
  name: 'storage'
  params: {
    name: uniqueName
    location: location
    appPrincipalId: identity.properties.principalId
    archiveRetentionDays: archiveRetentionDays
  }
}

module labAccess 'modules/labs.bicep' = if (!empty(labs)) {
  name: 'labs'
  params: { storageName: storage.outputs.name, labs: labs }
}

module vault 'modules/vault.bicep' = {
  name: 'vault'
  params: { name: uniqueName, location: location, appPrincipalId: identity.properties.principalId }
}

module monitoring 'modules/monitoring.bicep' = {
  name: 'monitoring'
  params: { name: name, location: location, appPrincipalId: identity.properties.principalId }
}

module app 'modules/app.bicep' = {
  name: 'app'
  params: {
    name: uniqueName
    location: location
    identityName: identity.name
    storageName: storage.outputs.name
    vaultName: vault.outputs.name
    insightsName: monitoring.outputs.name
    provider: provider
    publicAddress: publicAddress
    webhookUrl: webhookUrl
    soilMapBlob: soilMapBlob
    instanceMemoryMB: instanceMemoryMB
    alwaysReadyInstances: alwaysReadyInstances
  }
}

module events 'modules/events.bicep' = {
  name: 'events'
  params: {
    name: '${name}-storage'
    location: location
    storageName: storage.outputs.name
    appName: app.outputs.name
    subscribe: subscribe
  }
}

module alerts 'modules/alerts.bicep' = {
  name: 'alerts'
  params: {
    name: name
    location: location
    email: alertEmail
    insightsId: monitoring.outputs.id
    topicId: events.outputs.topicId
  }
}

output appName string = app.outputs.name
output address string = app.outputs.address
output storageAccount string = storage.outputs.name
output vaultName string = vault.outputs.name
