import { roles } from 'roles.bicep'

param name string
param location string
param appId string
param operatorId string

var containers = ['drop', 'archive', 'history', 'forecasts', 'models', 'selections']
var tables = ['regions', 'ingests', 'forecasts', 'scores', 'models', 'selections', 'batches', 'events', 'outbox', 'feeds']
var queues = ['forecast-jobs', 'reread-jobs', 'review-jobs', 'nightly-jobs', 'ingest-jobs', 'ingest-jobs-poison', 'feed-jobs']
var packageContainer = 'app-package'

var sharedRoles = [roles.storageQueueDataContributor, roles.storageTableDataContributor]

// The Functions host needs to own blobs, and the blob trigger's documentation asks for the role on the account.
var appRoles = [...sharedRoles, roles.storageBlobDataOwner, roles.storageAccountContributor]
var operatorRoles = empty(operatorId) ? [] : [...sharedRoles, roles.storageBlobDataContributor]

resource account 'Microsoft.Storage/storageAccounts@2025-01-01' = {
  name: name
  location: location
  kind: 'StorageV2'
  sku: { name: 'Standard_LRS' }
  properties: {
    allowSharedKeyAccess: false
    allowBlobPublicAccess: false
    defaultToOAuthAuthentication: true
    supportsHttpsTrafficOnly: true
    minimumTlsVersion: 'TLS1_2'
  }

  resource blobService 'blobServices' = {
    name: 'default'
    properties: {
      deleteRetentionPolicy: { enabled: true, days: 14 }
      containerDeleteRetentionPolicy: { enabled: true, days: 14 }
    }

    resource container 'containers' = [for each in [...containers, packageContainer]: { name: each }]
  }

  resource tableService 'tableServices' = {
    name: 'default'

    resource table 'tables' = [for each in tables: { name: each }]
  }

  resource queueService 'queueServices' = {
    name: 'default'

    resource queue 'queues' = [for each in queues: { name: each }]
  }
}

resource appAccess 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for role in appRoles: {
    scope: account
    name: guid(account.id, appId, role)
    properties: {
      principalId: appId
      principalType: 'ServicePrincipal'
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role)
    }
  }
]

resource operatorAccess 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for role in operatorRoles: {
    scope: account
    name: guid(account.id, operatorId, role)
    properties: {
      principalId: operatorId
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role)
    }
  }
]

output packageUrl string = '${account.properties.primaryEndpoints.blob}${packageContainer}'
