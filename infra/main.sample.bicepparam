// Copy this to main.bicepparam and replace the invented values. It holds no secret, so it can be committed.
using 'main.bicep'

param provider = {
  authority: 'https://login.example.org/your-tenant/v2.0'
  clientId: '00000000-0000-0000-0000-000000000000'
  audience: '00000000-0000-0000-0000-000000000000'
}

param alertEmail = 'operations@example.org'

param archiveRetentionDays = 0

// For example: { project: 'riverbend', labId: 'northfield', principalId: '<object id>', principalType: 'ServicePrincipal' }
param labs = []
