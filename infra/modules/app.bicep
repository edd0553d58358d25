param name string
param location string
param cores int
param maxInstances int
param packageUrl string
param busHost string
param eventTopic string
param vaultUrl string
param insightsName string

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' existing = {
  name: name
}

resource insights 'Microsoft.Insights/components@2020-02-02' existing = {
  name: insightsName
}

var settings = {
  AzureWebJobsStorage__accountName: name
  AzureWebJobsStorage__credential: 'managedidentity'
  AzureWebJobsStorage__clientId: identity.properties.clientId
  AzureWebJobsDisableHomepage: 'true'
  // 100 MiB, the host's default. It holds a request's whole body in memory before any key is checked, so do not raise it.
  FUNCTIONS_REQUEST_BODY_SIZE_LIMIT: '104857600'
  APPLICATIONINSIGHTS_CONNECTION_STRING: insights.properties.ConnectionString
  // With no version, a reference follows the secret when it changes.
  Windcast__ReadKeys: '@Microsoft.KeyVault(SecretUri=${vaultUrl}secrets/read-keys)'
  Windcast__WriteKeys: '@Microsoft.KeyVault(SecretUri=${vaultUrl}secrets/write-keys)'
  Windcast__OpenMeteoKey: '@Microsoft.KeyVault(SecretUri=${vaultUrl}secrets/open-meteo-key)'
  Windcast__EntsoeToken: '@Microsoft.KeyVault(SecretUri=${vaultUrl}secrets/entsoe-token)'
  // Empty for the service's own address, or 'off' to forbid it.
  Windcast__OpenMeteoUrl: ''
  Windcast__EcmwfUrl: ''
  Windcast__GfsUrl: ''
  Windcast__EntsoeUrl: ''
  Windcast__ElexonUrl: ''
  Windcast__ServiceBus: busHost
  Windcast__EventTopic: eventTopic
  Windcast__WebhookUrl: ''
  Windcast__WebhookSecrets: ''
  Windcast__SelectionThreads: string(cores)
  Windcast__ForecastOnArrival: 'true'
  Windcast__ForecastRetentionDays: '400'
  Windcast__ModelRetentionDays: '90'
  Windcast__SelectionRetentionDays: '90'
}

resource plan 'Microsoft.Web/serverfarms@2025-03-01' = {
  name: name
  location: location
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2025-03-01' = {
  name: name
  location: location
  kind: 'functionapp,linux'
  tags: { 'azd-service-name': 'app' }
  identity: {
    type: 'UserAssigned'
    userAssignedIdentities: { '${identity.id}': {} }
  }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    keyVaultReferenceIdentity: identity.id
    siteConfig: {
      minTlsVersion: '1.2'
      appSettings: map(items(settings), setting => { name: setting.key, value: setting.value })
    }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      scaleAndConcurrency: { instanceMemoryMB: 2048 * cores, maximumInstanceCount: maxInstances }
      // New code or keys replace instances a few at a time. The compiler's types do not have this property yet.
      #disable-next-line BCP037
      siteUpdateStrategy: { type: 'RollingUpdate' }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: packageUrl
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
    }
  }
}

output id string = app.id
output url string = 'https://${app.properties.defaultHostName}'
