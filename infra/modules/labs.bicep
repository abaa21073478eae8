// Lets each laboratory read, list and write its own folder of the inbox, and nothing else.
import { lab } from '../types.bicep'

param storageName string
param labs lab[]

var blobs = 'Microsoft.Storage/storageAccounts/blobServices/containers/blobs'

func folder(entry lab) string => '${entry.project}/labs/${entry.labId}/'

func startsInAny(attribute string, entries lab[]) string =>
  join(map(entries, entry => '${attribute} StringStartsWith \'${folder(entry)}\''), ' OR ')

// Listing has no path, so it is checked by its prefix. Every other action is checked by its path.
var isListing = '(ActionMatches{\'${blobs}/read\'} AND SubOperationMatches{\'Blob.List\'})'
var isReading = '(ActionMatches{\'${blobs}/read\'} AND NOT SubOperationMatches{\'Blob.List\'})'
var touchesNoBlob = '!${isReading} AND !(ActionMatches{\'${blobs}/write\'}) AND !(ActionMatches{\'${blobs}/add/action\'})'

resource inbox 'Microsoft.Storage/storageAccounts/blobServices/containers@2025-01-01' existing = {
  name: '${storageName}/default/inbox'
}

// Storage Blob Data Contributor would also let a laboratory delete the container, which no path condition prevents.
resource dropReports 'Microsoft.Authorization/roleDefinitions@2022-04-01' = {
  name: guid(inbox.id, 'drop reports')
  properties: {
    roleName: 'Charledger laboratory (${storageName})'
    description: 'Reads and writes blobs. It is assigned with a condition on their path.'
    type: 'CustomRole'
    assignableScopes: [resourceGroup().id]
    permissions: [{ dataActions: ['${blobs}/read', '${blobs}/write', '${blobs}/add/action'] }]
  }
}

// Azure allows one assignment of a role to a principal at a scope, so each principal's folders go into one condition.
var principals = items(groupBy(labs, entry => entry.principalId))

resource assignments 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for principal in principals: {
    scope: inbox
    name: guid(inbox.id, principal.key, dropReports.id)
    properties: {
      roleDefinitionId: dropReports.id
      principalId: principal.key
      principalType: principal.value[0].principalType
      conditionVersion: '2.0'
      condition: join(
        [
          '((${touchesNoBlob}) OR (${startsInAny('@Resource[${blobs}:path]', principal.value)}))'
          '((!${isListing}) OR (${startsInAny('@Request[${blobs}:prefix]', principal.value)}))'
        ],
        ' AND '
      )
    }
  }
]
