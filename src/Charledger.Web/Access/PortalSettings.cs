using Microsoft.Extensions.Configuration;

namespace Charledger.Web.Access;

/// <summary>The <c>Portal</c> section of a host's settings.</summary>
internal sealed record PortalSettings
{
    public const string Section = "Portal";

    /// <summary>
    /// Where browsers reach the portal. The Functions host does not pass on the scheme that they used.
    /// </summary>
    public string? PublicAddress { get; init; }

    /// <summary>The OpenID Connect provider. Without one, only the local host serves.</summary>
    public string? Authority { get; init; }

    public string? ClientId { get; init; }

    public string? ClientSecret { get; init; }

    /// <summary>The <c>aud</c> that a bearer token must have.</summary>
    public string? Audience { get; init; }

    public string RoleClaim { get; init; } = "roles";

    public string RegistryRole { get; init; } = "registry";

    /// <summary>
    /// The claim that names a user, where the provider vouches for one other than a verified e-mail address.
    /// </summary>
    public string? UserClaim { get; init; }

    /// <summary>Said by the host's code, so that no setting can open a deployment to everyone.</summary>
    public bool IsLocalHost { get; init; }

    public bool HasProvider => !string.IsNullOrWhiteSpace(Authority);

    public bool SignsIn => HasProvider && Fault is null;

    public Uri? PublicUri => HasProvider ? SafeAddress(PublicAddress) : null;

    /// <summary>Why the portal must not serve, or null if it may.</summary>
    public string? Fault =>
        this switch
        {
            { HasProvider: false } => IsLocalHost
                ? null
                : $"The portal does not serve without an identity provider. Set {Section}__{nameof(Authority)}.",
            _ when SafeAddress(Authority) is null => $"{Section}__{nameof(Authority)} must be an https address.",
            _ when string.IsNullOrWhiteSpace(ClientId) =>
                $"Set {Section}__{nameof(ClientId)} to the portal's id at the identity provider.",
            _ when string.IsNullOrWhiteSpace(Audience) =>
                $"Set {Section}__{nameof(Audience)} to the audience of the API's tokens.",
            { IsLocalHost: true, PublicAddress: null or "" } => null,
            { PublicUri: not { AbsolutePath: "/" } } =>
                $"Set {Section}__{nameof(PublicAddress)} to the portal's https address, without a path.",
            _ => null,
        };

    public static PortalSettings From(IConfiguration configuration, bool isLocalHost) =>
        (configuration.GetSection(Section).Get<PortalSettings>() ?? new()) with
        {
            IsLocalHost = isLocalHost,
        };

    private static Uri? SafeAddress(string? text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var address))
            return null;
        var staysOnThisMachine = address.Scheme == Uri.UriSchemeHttp && address.IsLoopback;
        return address.Scheme == Uri.UriSchemeHttps || staysOnThisMachine ? address : null;
    }
}
