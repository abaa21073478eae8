using System.Text;
using Charledger.Reports.Pages;
using Charledger.Storage.Accounts;

namespace Charledger.Web.Layout;

/// <summary>
/// The style sheet, the script and the icon. Each address carries its file's hash, so browsers may keep it for good.
/// </summary>
internal static class EmbeddedAssets
{
    public const string StyleSheet = "portal.css";

    private static readonly Dictionary<string, Asset> All = new()
    {
        // The charts and a batch's working are the statement's own, and bring their styles with them.
        [StyleSheet] = new(
            "text/css",
            StatementPage.StyleSheet,
            Embedded("frame.css"),
            Embedded("parts.css"),
            Embedded("forms.css"),
            Embedded("sources.css"),
            Embedded("mapping.css"),
            Embedded("evidence.css"),
            Embedded("verification.css")
        ),
        ["portal.js"] = new("text/javascript", Embedded("portal.js")),
        ["icon.svg"] = new("image/svg+xml", Embedded("icon.svg")),
    };

    public static string Address(string name) => $"/assets/{name}?v={All[name].Version}";

    public static IResult Send(string name, HttpResponse response)
    {
        var asset = All.GetValueOrDefault(name) ?? throw RefusalException.NotFound("There is no such file.");
        response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return Results.Bytes(asset.Bytes, $"{asset.ContentType}; charset=utf-8");
    }

    private static string Embedded(string name)
    {
        using var reader = new StreamReader(
            typeof(EmbeddedAssets).Assembly.GetManifestResourceStream($"assets/{name}")!
        );
        return reader.ReadToEnd();
    }

    private sealed record Asset(string ContentType, params string[] Parts)
    {
        public byte[] Bytes { get; } = Encoding.UTF8.GetBytes(string.Join('\n', Parts));

        public string Version { get; } = StorageKey.Digest(Parts)[..12];
    }
}
