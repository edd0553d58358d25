// User-assigned, so that its roles are in place before the app first starts.
param name string
param location string

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' = {
  name: name
  location: location
}

output principalId string = identity.properties.principalId
