using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>What the equations found wanting, said once however many batches or months share it.</summary>
internal sealed class AcrFindings
{
    private readonly OrderedDictionary<(AcrEquation Equation, Id Feedstock), SortedSet<string>> lacking = [];
    private readonly OrderedDictionary<(string Code, Id Subject), Finding> others = [];

    public void Lacking(AcrEquation equation, Id feedstock, IEnumerable<string> keys)
    {
        lacking.TryAdd((equation, feedstock), new(StringComparer.Ordinal));
        lacking[(equation, feedstock)].UnionWith(keys);
    }

    /// <summary>Keeps the first finding of a code about a subject.</summary>
    public void Add(Id subject, RowSource source, string code, Severity severity, string message) =>
        others.TryAdd((code, subject), source.Finding(code, severity, message));

    public IEnumerable<Finding> All() =>
        lacking.Select(gap => Missing(gap.Key.Equation, gap.Key.Feedstock, gap.Value)).Concat(others.Values);

    /// <summary>
    /// Leaving out an emission would raise the credits, so it blocks. Leaving out a baseline only lowers them.
    /// </summary>
    private static Finding Missing(AcrEquation equation, Id feedstock, IEnumerable<string> keys)
    {
        var (severity, effect) =
            equation.Account == Account.Emissions
                ? (Severity.Blocking, "cannot be charged")
                : (Severity.Warning, "is left out");
        var (subject, scope) = feedstock.IsEmpty
            ? ("", "")
            : ($" of {feedstock}", ", for the project or for that feedstock");
        var message =
            $"{ProjectLayout.SettingsFile}: a term of the {equation.Category} {equation.Account.Word()}{subject} (Eq. {equation.Numbers}) {effect}. "
            + $"The registry can set {string.Join(", ", keys)} under {SettingLabels.Place("acr")}{scope}.";
        return new Finding("parameter-missing", severity, message) { File = ProjectLayout.SettingsFile };
    }
}
