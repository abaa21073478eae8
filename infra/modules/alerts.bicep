// What an operator is told of. Each query gives a row only when something is wrong.
param name string
param location string
param email string
param insightsId string
param topicId string

// The hours after which each timer is overdue.
var timers = {
  InboxSweep: 1
  WebhookTimer: 1
  SamplingTimer: 26
  ReviewTimer: 26
  PeriodCloseTimer: 26
  Housekeeping: 26
}

var timerRows = join(map(items(timers), timer => '"${timer.key}", ${timer.value}h'), ', ')

var rules = [
  {
    name: 'poison-messages'
    description: 'The blob trigger gave up on an event. The file has a receipt, which says whether it was read.'
    window: 'PT15M'
    query: 'customMetrics | where name == "charledger.poison_messages" and valueSum > 0'
  }
  {
    name: 'failed-orchestrations'
    description: 'An intake or a join gave up, and the sweep will try it again. The log names the project and the cause.'
    window: 'PT15M'
    query: '''
      union
        (customMetrics | where name == "charledger.joins" and tostring(customDimensions.outcome) == "failed" and valueSum > 0),
        (traces | where message contains "intake gave up"),
        (requests | where (name contains "IntakeOrchestration" or name contains "JoinOrchestration" or name contains "RecognitionOrchestration") and success == false)
      '''
  }
  {
    name: 'timer-overdue'
    description: 'A timer has not finished a run in time. Its next run catches up.'
    window: 'P2D'
    query: join(
      [
        'let runs = customMetrics | where name == "charledger.timer.runs" and tostring(customDimensions.outcome) == "done" and valueSum > 0'
        '  | summarize latest = max(timestamp) by job = tostring(customDimensions.job);'
        'datatable(job: string, overdue: timespan)[${timerRows}]'
        '  | join kind=leftouter runs on job | where isnull(latest) or latest < now() - overdue'
      ],
      '\n'
    )
  }
]

resource operators 'Microsoft.Insights/actionGroups@2023-01-01' = {
  name: '${name}-operators'
  location: 'global'
  properties: {
    groupShortName: name
    enabled: true
    emailReceivers: [{ name: 'operators', emailAddress: email, useCommonAlertSchema: true }]
  }
}

resource logAlerts 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = [
  for rule in rules: {
    name: '${name}-${rule.name}'
    location: location
    properties: {
      description: rule.description
      enabled: true
      severity: 1
      scopes: [insightsId]
      evaluationFrequency: 'PT15M'
      windowSize: rule.window
      autoMitigate: true
      // The tables do not exist until the app has sent something.
      skipQueryValidation: true
      criteria: { allOf: [{ query: rule.query, timeAggregation: 'Count', operator: 'GreaterThan', threshold: 0 }] }
      actions: { actionGroups: [operators.id] }
    }
  }
]

resource deadLetters 'Microsoft.Insights/metricAlerts@2018-03-01' = {
  name: '${name}-dead-letters'
  location: 'global'
  properties: {
    description: 'Event Grid could not reach the blob trigger for a day. The sweep still picks the files up.'
    enabled: true
    severity: 2
    scopes: [topicId]
    evaluationFrequency: 'PT15M'
    windowSize: 'PT15M'
    criteria: {
      'odata.type': 'Microsoft.Azure.Monitor.SingleResourceMultipleMetricCriteria'
      allOf: [
        {
          criterionType: 'StaticThresholdCriterion'
          name: 'deadLettered'
          metricName: 'DeadLetteredCount'
          timeAggregation: 'Total'
          operator: 'GreaterThan'
          threshold: 0
        }
      ]
    }
    actions: [{ actionGroupId: operators.id }]
  }
}
