using System.Text.RegularExpressions;
using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>A method that lets bio-oil's volatile part escape measures the wrong carbon content.</summary>
internal sealed class CarbonTestMethod(Citation source) : Requirement("test-method", source), IValueCheck
{
    /// <summary>The number of ASTM D5291, which no other method of analysis has.</summary>
    private const string Preferred = "D5291";

    public override string Title => "Method of the carbon test";

    public override string Rule =>
        "Where a report prints a method for carbon, it is ASTM D5291 or one that the registry lists.";

    public override string Remedy =>
        "Have the sample tested by ASTM D5291, or ask registry staff to list the method under the project's carbon methods.";

    public override Consequence Consequence => Consequence.LeftOut;

    public override RecordKind MendedIn => RecordKind.Samples;

    public Shortfall? Check(LabKey key, LabValue value, AccreditedResult result, ProjectSettings settings)
    {
        if (key != LabKey.CAsReceivedPct || value.Method is not { } printed)
            return null;
        var accepted = (settings.CarbonMethods ?? []).Append(Preferred);
        return accepted.Any(method => Names(printed, method)) ? null : new(this, $"carbon by {printed}");
    }

    /// <summary>Spaces, hyphens and letter case do not count, and an edition may follow, as in "ASTM D 5291-21".</summary>
    private static bool Names(string printed, string method)
    {
        var characters = method.Where(char.IsLetterOrDigit).Select(character => character.ToString()).ToList();
        var pattern = $@"(?<!\d){string.Join(@"[\W_]*", characters)}(?!\d)";
        return characters.Count > 0
            && Regex.IsMatch(printed, pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
    }
}
