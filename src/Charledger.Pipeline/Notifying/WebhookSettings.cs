using Microsoft.Extensions.Configuration;

namespace Charledger.Pipeline.Notifying;

/// <summary>
/// The deployment's settings under <c>Notices</c>. With no address, notices are stored and not posted.
/// </summary>
internal sealed class WebhookSettings
{
    public const string UrlSetting = "Notices:WebhookUrl";
    public const string SecretSetting = "Notices:WebhookSecret";
    public const string AddressRule = "Notices__WebhookUrl must be an https address, or an http address on loopback.";
    public const string SecretRule =
        "Notices__WebhookSecret must be set, to at least 16 characters, wherever Notices__WebhookUrl is.";

    private const int ShortestSecret = 16;

    public string? WebhookUrl { get; private set; }

    public string? WebhookSecret { get; private set; }

    public bool IsSet => !string.IsNullOrWhiteSpace(WebhookUrl);

    public bool HasSoundAddress =>
        !IsSet
        || (
            Uri.TryCreate(WebhookUrl, UriKind.Absolute, out var address)
            && address is { Scheme: "https" } or { Scheme: "http", IsLoopback: true }
        );

    /// <summary>
    /// Azure passes on a vault reference that it cannot resolve as it stands, and anyone could guess that.
    /// </summary>
    public bool HasSoundSecret =>
        !IsSet
        || (
            WebhookSecret?.Length >= ShortestSecret
            && !WebhookSecret.StartsWith("@Microsoft.KeyVault(", StringComparison.Ordinal)
        );

    public void Read(IConfiguration? configuration) =>
        (WebhookUrl, WebhookSecret) = (configuration?[UrlSetting], configuration?[SecretSetting]);
}
