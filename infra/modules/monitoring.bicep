param name string
param location string
param alertEmail string

// Each query gives a row for each subject that needs attention. All but the last search for texts in Operations/Log.cs.
var alerts = [
  {
    name: 'forecast-missing'
    description: 'A region that was forecast in the last two days has had no forecast for 90 minutes.'
    severity: 1
    looksBack: 'PT48H'
    query: '''
      traces
      | where message startswith 'Forecast issued for '
      | extend subject = extract('for ([a-z0-9_-]+)', 1, message)
      | summarize newest = max(timestamp) by subject
      | where newest < ago(90m)
      '''
  }
  {
    name: 'run-late'
    description: 'A weather run is more than an hour overdue. Forecasts go on from the run before.'
    severity: 2
    looksBack: 'PT2H'
    query: '''
      traces
      | where message startswith 'Run late for '
      | summarize by subject = extract('for ([a-z0-9_-]+)', 1, message)
      '''
  }
  {
    name: 'feed-down'
    description: 'A feed has failed for three hours. The region\'s feeds give the cause.'
    severity: 2
    looksBack: 'PT1H'
    query: '''
      traces
      | where message startswith 'Feed down in '
      | summarize by subject = extract('in ([a-z0-9_-]+)', 1, message)
      '''
  }
  {
    name: 'file-failed'
    description: 'The service could not read a file that may be sound. The region\'s ingests give the cause.'
    severity: 2
    looksBack: 'PT2H'
    query: '''
      traces
      | where message startswith 'File failed in '
      | summarize by subject = extract('in ([a-z0-9_-]+)', 1, message)
      '''
  }
  {
    // A failed training is tried again each day. One that ends its instance logs no failure, and starts over and over.
    name: 'training-failing'
    description: 'In two days, a region\'s training failed twice, or one version started five times. Its models give the cause.'
    severity: 2
    looksBack: 'PT48H'
    query: '''
      traces
      | where message startswith 'Training failed in ' or message startswith 'Training started in '
      | extend subject = extract('in ([a-z0-9_-]+)', 1, message), version = extract('version ([a-z0-9-]+)', 1, message)
      | summarize failures = countif(message contains 'Training failed'), lines = count() by subject, version
      | summarize failedVersions = countif(failures > 0), starts = max(lines - failures) by subject
      | where failedVersions >= 2 or starts >= 5
      '''
  }
  {
    name: 'poison-message'
    description: 'A drop or a job failed five times, and the Functions host moved it to a poison queue.'
    severity: 1
    looksBack: 'PT1H'
    query: '''
      traces
      | where message contains 'reached MaxDequeueCount'
      | summarize by subject = extract('([a-z0-9-]+-poison)', 1, message)
      '''
  }
]

resource workspace 'Microsoft.OperationalInsights/workspaces@2025-02-01' = {
  name: name
  location: location
  properties: {
    sku: { name: 'PerGB2018' }
    retentionInDays: 30
  }
}

resource insights 'Microsoft.Insights/components@2020-02-02' = {
  name: name
  location: location
  kind: 'web'
  properties: {
    Application_Type: 'web'
    WorkspaceResourceId: workspace.id
  }
}

resource operators 'Microsoft.Insights/actionGroups@2023-01-01' = {
  name: name
  location: 'global'
  properties: {
    enabled: true
    groupShortName: 'windcast'
    emailReceivers: empty(alertEmail) ? [] : [{ name: 'operator', emailAddress: alertEmail, useCommonAlertSchema: true }]
  }
}

resource rules 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = [
  for alert in alerts: {
    name: alert.name
    location: location
    properties: {
      description: alert.description
      severity: alert.severity
      enabled: true
      scopes: [insights.id]
      evaluationFrequency: 'PT15M'
      windowSize: alert.looksBack
      autoMitigate: true
      // The table of traces is not there until the app has first logged.
      skipQueryValidation: true
      criteria: {
        allOf: [
          {
            query: alert.query
            timeAggregation: 'Count'
            operator: 'GreaterThan'
            threshold: 0
            dimensions: [{ name: 'subject', operator: 'Include', values: ['*'] }]
          }
        ]
      }
      actions: { actionGroups: [operators.id] }
    }
  }
]

output insightsName string = insights.name
