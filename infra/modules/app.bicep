// The Functions app on the Flex Consumption plan, and its settings.
import { identityProvider } from '../types.bicep'

param name string
param location string
param identityName string
param storageName string
param vaultName string
param insightsName string
param provider identityProvider
param publicAddress string
param webhookUrl string
param soilMapBlob string
param instanceMemoryMB int
param alwaysReadyInstances int

func secretIn(vault string, secret string) string => '@Microsoft.KeyVault(VaultName=${vault};SecretName=${secret})'

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' existing = {
  name: identityName
}

resource storage 'Microsoft.Storage/storageAccounts@2025-01-01' existing = {
  name: storageName
}

resource insights 'Microsoft.Insights/components@2020-02-02' existing = {
  name: insightsName
}

resource plan 'Microsoft.Web/serverfarms@2024-11-01' = {
  name: name
  location: location
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2024-11-01' = {
  name: name
  location: location
  kind: 'functionapp,linux'
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${identity.id}': {} } }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    keyVaultReferenceIdentity: identity.id
    siteConfig: { minTlsVersion: '1.2' }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: '${storage.properties.primaryEndpoints.blob}deployments'
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
      scaleAndConcurrency: {
        instanceMemoryMB: instanceMemoryMB
        maximumInstanceCount: 40
        alwaysReady: alwaysReadyInstances > 0 ? [{ name: 'durable', instanceCount: alwaysReadyInstances }] : []
      }
    }
  }
}

var address = empty(publicAddress) ? 'https://${app.properties.defaultHostName}' : publicAddress

resource settings 'Microsoft.Web/sites/config@2024-11-01' = {
  parent: app
  name: 'appsettings'
  properties: {
    AzureWebJobsStorage__blobServiceUri: storage.properties.primaryEndpoints.blob
    AzureWebJobsStorage__queueServiceUri: storage.properties.primaryEndpoints.queue
    AzureWebJobsStorage__tableServiceUri: storage.properties.primaryEndpoints.table
    AzureWebJobsStorage__credential: 'managedidentity'
    AzureWebJobsStorage__clientId: identity.properties.clientId

    APPLICATIONINSIGHTS_CONNECTION_STRING: insights.properties.ConnectionString
    APPLICATIONINSIGHTS_AUTHENTICATION_STRING: 'ClientId=${identity.properties.clientId};Authorization=AAD'
    // A timer's instance may be gone within the default minute, and the alerts count on its metrics.
    OTEL_METRIC_EXPORT_INTERVAL: '15000'

    Portal__PublicAddress: address
    Portal__Authority: provider.authority
    Portal__ClientId: provider.clientId
    Portal__ClientSecret: (provider.?hasClientSecret ?? false) ? secretIn(vaultName, 'portal-client-secret') : ''
    Portal__Audience: provider.audience
    Portal__RoleClaim: provider.?roleClaim ?? 'roles'
    Portal__RegistryRole: provider.?registryRole ?? 'registry'
    Portal__UserClaim: provider.?userClaim ?? ''

    Notices__WebhookUrl: webhookUrl
    Notices__WebhookSecret: empty(webhookUrl) ? '' : secretIn(vaultName, 'webhook-secret')

    SoilMap__Blob: soilMapBlob
  }
}

output name string = app.name
output address string = address
