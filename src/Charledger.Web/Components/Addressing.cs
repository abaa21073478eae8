using System.Text.RegularExpressions;
using Charledger.Core.Findings;
using Charledger.Core.Sources;
using Charledger.Storage.Access;

namespace Charledger.Web.Components;

/// <summary>
/// A finding is written once, for a developer with a project's folder, and asks others for help in a few set phrases.
/// In the portal those phrases speak to whoever reads them, so that nobody is told to ask themselves, or to edit JSON.
/// </summary>
internal static partial class Addressing
{
    private static readonly Phrases ToLab = new(
        ("ask the laboratory for a corrected report", "send a corrected report"),
        ("ask the laboratory for", "send the report again with"),
        ("ask the laboratory to", "in a corrected report,"),
        ("have a laboratory that is accredited for it", "an accredited laboratory can"),
        ("the laboratory or registry staff can", "you can"),
        ("the laboratory's", "your"),
        ("the laboratory mends it", "you mend it"),
        ("have the registry", "ask registry staff to")
    );

    private static readonly Phrases ToRegistry = new(
        (
            "have the registry say what it is in the laboratory's spellings under",
            "say what it is on the report's receipt or under"
        ),
        ("have the registry", ""),
        ("have registry staff", ""),
        ("ask the registry to", ""),
        ("ask registry staff to", ""),
        ("the laboratory or registry staff can", "you or the laboratory can"),
        ("the registry can", "you can"),
        ("registry staff can", "you can")
    );

    public static Finding For(this Finding finding, Role? reader)
    {
        var message = KeyInFolder().Replace(finding.Message, "");
        message = finding.File == ProjectLayout.SettingsFile ? AsSentence(message) : message;
        return finding with
        {
            Message = reader switch
            {
                Role.Lab => ToLab.In(message),
                Role.Registry => ToRegistry.In(message),
                _ => message,
            },
        };
    }

    private static string AsSentence(string text) =>
        text is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : text;

    /// <summary>Where a setting stands for those who have a folder and no portal.</summary>
    [GeneratedRegex(@"^project\.json: | \(project\.json: [^)]*\)")]
    private static partial Regex KeyInFolder();

    /// <param name="phrases">The longer of two that begin alike comes first. One that becomes nothing is dropped.</param>
    private sealed class Phrases(params (string Written, string Spoken)[] phrases)
    {
        private readonly Regex pattern = new(
            $@"\b({string.Join('|', phrases.Select(phrase => Regex.Escape(phrase.Written)))})\b( ?\p{{L}}?)",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );

        public string In(string message) => pattern.Replace(message, Spoken);

        private string Spoken(Match match)
        {
            var (written, next) = (match.Groups[1].Value, match.Groups[2].Value);
            var phrase = phrases.First(each => each.Written.Equals(written, StringComparison.OrdinalIgnoreCase));
            var spoken = (phrase.Spoken + next).TrimStart();
            return char.IsUpper(written[0]) ? AsSentence(spoken) : spoken;
        }
    }
}
