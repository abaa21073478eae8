using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Equations;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;
using Charledger.Core.Statements;

namespace Charledger.Reports.Pages;

/// <summary>A statement's lines in plain text, for its page, the package's tables and the portal.</summary>
internal static class Wording
{
    /// <summary>Some rows with each file named once, as in "deliveries.csv, rows 2, 3, 9 and 40 more".</summary>
    public static string Places(IReadOnlyList<RowSource> some, int total)
    {
        var tables = some.GroupBy(source => (source.File, source.Sheet), source => source.Row)
            .Select(rows => RowsOf(rows.Key.File, rows.Key.Sheet, [.. rows.Order()]));
        return string.Join("; ", tables) + (total > some.Count ? $" and {total - some.Count} more" : "");
    }

    /// <summary>A charge's factors, each with its name.</summary>
    public static string Product(this IEnumerable<Factor> factors) =>
        string.Join(" × ", factors.Select(factor => $"{factor.Value.Show(9)} ({factor.Name})"));

    /// <summary>What a decision did, in a sentence.</summary>
    public static string Summary(this Decision decision) =>
        decision.Kind switch
        {
            DecisionKind.Accept when decision.SampleId is { } sample =>
                $"Accepted sample {sample} of {decision.Path} as read.",
            DecisionKind.Accept => $"Accepted {decision.Path} as read.",
            DecisionKind.Correct => $"Entered for sample {decision.SampleId} of {decision.Path}: {Entered(decision)}.",
            DecisionKind.Withdraw => $"Withdrew {decision.Path}.",
            DecisionKind.Replace => $"Replaced {decision.Path} with {decision.ReplacedBy}.",
            DecisionKind.SetAside => $"Set sample {decision.SampleId} aside.",
            DecisionKind.QueryBinding => $"Asked whether sample {decision.SampleId} is this project's.",
            DecisionKind.ConfirmBinding => $"Confirmed that sample {decision.SampleId} is this project's.",
            DecisionKind.ConfirmScan => $"Confirmed the values of {decision.Path} against its scan.",
            DecisionKind.Waive => $"Waived {decision.Requirement} for {Waiver.ScopeOf(decision)}.",
            _ => ClosedReview(decision),
        };

    public static string InWords(this Authority authority) =>
        authority switch
        {
            Authority.Stated => "stated in the protocol",
            Authority.Module => "from a module",
            Authority.OurReading => "our reading",
            _ => "set for this project",
        };

    private static string RowsOf(string file, string? sheet, List<int> rows)
    {
        var table = sheet is null ? file : $"{file}, sheet {sheet}";
        return $"{table}, {(rows.Count == 1 ? "row" : "rows")} {string.Join(", ", rows)}";
    }

    private static string Entered(Decision decision) =>
        string.Join(", ", decision.Values?.OrderBy(entry => entry.Key).Select(Entered) ?? []);

    private static string Entered(KeyValuePair<LabKey, double> entry) =>
        $"{LabQuantity.Of(entry.Key).Label} {entry.Value.Show(9)} {LabQuantity.Of(entry.Key).Unit}".TrimEnd();

    private static string ClosedReview(Decision decision)
    {
        var events = decision.Events is { Count: > 0 } named ? named.Some(shown: 20) : "its events up to that day";
        return $"Closed the {decision.Trigger?.Word()} review of process {decision.ProcessId}, and set aside {events}.";
    }
}
