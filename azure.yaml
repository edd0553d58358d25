name: windcast

services:
  app:
    project: src/Windcast.Functions
    language: dotnet
    host: function

hooks:
  # Event Grid calls the blob trigger before it accepts a subscription, so this has to wait for the code.
  postdeploy:
    posix:
      shell: sh
      run: >-
        az deployment group create --template-file infra/drops.bicep --output none
        --subscription "$AZURE_SUBSCRIPTION_ID" --resource-group "$AZURE_RESOURCE_GROUP"
        --parameters name="$WINDCAST_NAME" existingTopic="${WINDCAST_SYSTEM_TOPIC:-}"
    windows:
      shell: pwsh
      run: >-
        az deployment group create --template-file infra/drops.bicep --output none
        --subscription $env:AZURE_SUBSCRIPTION_ID --resource-group $env:AZURE_RESOURCE_GROUP
        --parameters "name=$env:WINDCAST_NAME" "existingTopic=$env:WINDCAST_SYSTEM_TOPIC"
