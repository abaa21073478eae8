using System.Security.Cryptography;
using System.Text;
using Charledger.Core.Statements;
using Charledger.Reports.Changes;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Pages;

/// <summary>A statement as one page that needs no script and no other file.</summary>
internal static class StatementPage
{
    /// <summary>The portal uses it too. Every rule applies only within <c>class="statement"</c>.</summary>
    public static string StyleSheet { get; } = Embedded.Text("statement.css");

    /// <summary>Just as it will stand in the page, since the policy names its hash.</summary>
    public static string WholeStyle { get; } = Rendering.Unwrapped(Embedded.Text("sheet.css") + StyleSheet);

    /// <summary>Allows the page's own style sheet and nothing else.</summary>
    public static string ContentSecurityPolicy { get; } =
        $"default-src 'none'; style-src 'sha256-{HashOf(WholeStyle)}'";

    /// <param name="statement">With its detail, the page also lists the charges one by one.</param>
    /// <param name="changes">Null leaves their section out.</param>
    public static byte[] Of(Statement statement, ChangeList? changes = null) =>
        Encoding.UTF8.GetBytes(
            Rendering.ToHtml<StatementDocument>(
                (nameof(StatementDocument.Statement), statement),
                (nameof(StatementDocument.Changes), changes)
            )
        );

    private static string HashOf(string style) =>
        Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(style)));
}
