// Everything but the Event Grid subscription, which drops.bicep adds once the code is deployed.
targetScope = 'subscription'

@minLength(1)
@maxLength(64)
param environmentName string

@description('A region that offers Flex Consumption.')
param location string

@description('The object id of whoever may manage the keys, upload and export. Empty for nobody.')
param operatorId string = ''

@description('Where alerts are sent. If empty, they show only in the portal.')
param alertEmail string = ''

@description('For each instance, with 2 GB of memory to a core.')
@allowed([1, 2])
param cores int = 1

@minValue(40)
@maxValue(1000)
param mostInstances int = 40

// 21 letters and digits, which every kind of resource here accepts.
var name = 'windcast${uniqueString(subscription().id, environmentName, location)}'

resource group 'Microsoft.Resources/resourceGroups@2024-03-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: { 'azd-env-name': environmentName }
}

module identity 'modules/identity.bicep' = {
  scope: group
  params: { name: name, location: location }
}

module storage 'modules/storage.bicep' = {
  scope: group
  params: { name: name, location: location, appId: identity.outputs.principalId, operatorId: operatorId }
}

module bus 'modules/bus.bicep' = {
  scope: group
  params: { name: name, location: location, appId: identity.outputs.principalId }
}

module vault 'modules/vault.bicep' = {
  scope: group
  params: { name: name, location: location, appId: identity.outputs.principalId, operatorId: operatorId }
}

module monitoring 'modules/monitoring.bicep' = {
  scope: group
  params: { name: name, location: location, alertEmail: alertEmail }
}

module app 'modules/app.bicep' = {
  scope: group
  params: {
    name: name
    location: location
    cores: cores
    maxInstances: mostInstances
    packageUrl: storage.outputs.packageUrl
    busHost: bus.outputs.host
    eventTopic: bus.outputs.topic
    vaultUrl: vault.outputs.url
    insightsName: monitoring.outputs.insightsName
  }
}

output AZURE_RESOURCE_GROUP string = group.name
output WINDCAST_NAME string = name
output WINDCAST_APP_ID string = app.outputs.id
output WINDCAST_URL string = app.outputs.url
