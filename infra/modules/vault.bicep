import { roles } from 'roles.bicep'

param name string
param location string
param appId string
param operatorId string

@secure()
param firstReadKey string = newGuid()

@secure()
param firstWriteKey string = newGuid()

resource vault 'Microsoft.KeyVault/vaults@2024-11-01' = {
  name: name
  location: location
  properties: {
    tenantId: tenant().tenantId
    sku: { family: 'A', name: 'standard' }
    enableRbacAuthorization: true
    enableSoftDelete: true
  }
}

// Made once. After that they are the operator's, and a deployment leaves them alone.
@onlyIfNotExists()
resource readKeys 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = {
  parent: vault
  name: 'read-keys'
  properties: { value: firstReadKey }
}

@onlyIfNotExists()
resource writeKeys 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = {
  parent: vault
  name: 'write-keys'
  properties: { value: firstWriteKey }
}

// The app reads 'none' as no key. A reference to a secret that does not exist would be an error.
@onlyIfNotExists()
resource openMeteoKey 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = {
  parent: vault
  name: 'open-meteo-key'
  properties: { value: 'none' }
}

@onlyIfNotExists()
resource entsoeToken 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = {
  parent: vault
  name: 'entsoe-token'
  properties: { value: 'none' }
}

resource appAccess 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: vault
  name: guid(vault.id, appId, roles.keyVaultSecretsUser)
  properties: {
    principalId: appId
    principalType: 'ServicePrincipal'
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', roles.keyVaultSecretsUser)
  }
}

resource operatorAccess 'Microsoft.Authorization/roleAssignments@2022-04-01' = if (!empty(operatorId)) {
  scope: vault
  name: guid(vault.id, operatorId, roles.keyVaultSecretsOfficer)
  properties: {
    principalId: operatorId
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', roles.keyVaultSecretsOfficer)
  }
}

output url string = vault.properties.vaultUri
