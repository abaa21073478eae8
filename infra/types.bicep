@export()
@description('The OpenID Connect provider that people sign in with and that programs get their tokens from.')
type identityProvider = {
  authority: string
  clientId: string

  @description('The aud claim of the tokens that the API accepts.')
  audience: string

  @description('Whether the vault holds a secret named portal-client-secret.')
  hasClientSecret: bool?

  roleClaim: string?
  registryRole: string?
  userClaim: string?
}

@export()
@description('An identity that may write straight to one laboratory\'s folder of one project.')
type lab = {
  @minLength(1)
  project: string

  @minLength(1)
  labId: string

  principalId: string
  principalType: 'User' | 'Group' | 'ServicePrincipal'
}
