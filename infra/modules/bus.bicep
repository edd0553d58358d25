import { roles } from 'roles.bicep'

param name string
param location string
param appId string

resource bus 'Microsoft.ServiceBus/namespaces@2024-01-01' = {
  name: name
  location: location
  sku: { name: 'Standard', tier: 'Standard' }
  properties: {
    disableLocalAuth: true
    minimumTlsVersion: '1.2'
  }

  resource topic 'topics' = {
    name: 'windcast-events'
    properties: {
      requiresDuplicateDetection: true
      // The outbox repeats a send whose answer was lost, and that can be after a long outage.
      duplicateDetectionHistoryTimeWindow: 'P1D'
      defaultMessageTimeToLive: 'P14D'
    }

    // A topic keeps nothing unless it has a subscription.
    resource all 'subscriptions' = {
      name: 'all'
    }
  }
}

resource sender 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: bus::topic
  name: guid(bus::topic.id, appId, roles.serviceBusDataSender)
  properties: {
    principalId: appId
    principalType: 'ServicePrincipal'
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', roles.serviceBusDataSender)
  }
}

output host string = split(split(bus.properties.serviceBusEndpoint, '/')[2], ':')[0]
output topic string = bus::topic.name
