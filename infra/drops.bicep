// Sends each new blob under drop/ to the blob trigger. The function and its system key exist only once the code is deployed.

@description('WINDCAST_NAME, from main.bicep.')
param name string

param location string = resourceGroup().location

resource app 'Microsoft.Web/sites@2025-03-01' existing = {
  name: name
}

resource account 'Microsoft.Storage/storageAccounts@2025-01-01' existing = {
  name: name
}

var webhook = 'https://${app.properties.defaultHostName}/runtime/webhooks/blobs?functionName=Host.Functions.IngestDrop'

resource topic 'Microsoft.EventGrid/systemTopics@2025-02-15' = {
  name: name
  location: location
  properties: {
    source: account.id
    topicType: 'Microsoft.Storage.StorageAccounts'
  }

  resource drops 'eventSubscriptions' = {
    name: 'drops'
    properties: {
      eventDeliverySchema: 'EventGridSchema'
      filter: {
        includedEventTypes: ['Microsoft.Storage.BlobCreated']
        subjectBeginsWith: '/blobServices/default/containers/drop/blobs/'
      }
      destination: {
        endpointType: 'WebHook'
        properties: {
          endpointUrl: '${webhook}&code=${listKeys('${app.id}/host/default', app.apiVersion).systemKeys.blobs_extension}'
        }
      }
      retryPolicy: { maxDeliveryAttempts: 30, eventTimeToLiveInMinutes: 1440 }
    }
  }
}
