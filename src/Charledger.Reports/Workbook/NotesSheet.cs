using Charledger.Core.Charges;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>How to read the workbook, and what it does not work out.</summary>
internal static class NotesSheet
{
    private static readonly (string Topic, string Note)[] Always =
    [
        (
            "Cells",
            "Blue on yellow is an input, with its source at the end of its row: change it and the credits follow. Grey italics are taken as given from the statement. Any other number is a formula."
        ),
        (
            "Order",
            "Figures flow from the last sheet to the first. Formulas refer to rows by their place and never by an id, so do not sort a sheet."
        ),
        (
            "Holds",
            "Whether a batch is measured, estimated or held, and whether a load is credited, is taken as given. A changed value that would hold or release one, such as an H/Corg past its limit, does not do so here: change the source file and run charledger calc."
        ),
        (
            "Dates and units",
            "Dates, units and end uses are taken as given. They decide a row's period, its place and its formulas."
        ),
        (
            "Lab values",
            "A sample's values are those that count: replicates averaged, bases converted, and the less favourable of two reports taken. A value derived from others, such as H/Corg from hydrogen, does not follow them here."
        ),
        (
            "Charges",
            "A factor that is worked out from several figures, such as the mean of methane tests or a lagoon's COD, is a formula, and Workings has those figures. The share of a charge that goes by its date or its delivery is taken as given."
        ),
        (
            "Left out",
            "Unreadable rows, and deliveries that name no known batch, count for nothing and are not listed. The statement's findings name them."
        ),
    ];

    public static Worksheet Of(WorkbookScope scope)
    {
        var sheet = new Worksheet("Notes", "Notes");
        var (topic, note) = (sheet.Text("Topic", 22), sheet.Prose("Note", 120));
        foreach (var (name, words) in Always.Concat(WhereTheyApply(scope)))
        {
            var line = sheet.AddLine();
            line.Text(topic, name);
            line.Text(note, words);
        }

        return sheet;
    }

    /// <summary>One sentence for each thing that was summed to fit.</summary>
    public static IEnumerable<string> Sums(WorkbookScope scope)
    {
        var limit = $"a sheet's limit of {scope.RowLimit.Counted("row")}";
        if (!scope.ListsBatches)
            yield return $"The batches or samples pass {limit}, so deliveries are summed by batch, with mass, carbon and F taken as given.";
        else if (!scope.ListsDeliveries)
            yield return $"The deliveries pass {limit}, so they are summed by batch, with mass, clamping and F taken as given.";
        if (!scope.ListsCharges)
            yield return $"The charges pass {limit}, so they are summed and taken as given.";
    }

    private static IEnumerable<(string Topic, string Note)> WhereTheyApply(WorkbookScope scope)
    {
        if (scope.Charges.Any(due => due.Charge.Timing is AsCredited { Batches.Count: > 1 }))
        {
            yield return (
                "Lagoons",
                "Several batches stand behind a lagoon's month. Each one's part of it is taken as given, as a number in the formula for the share credited now."
            );
        }

        if (scope.Blends.Count > 0)
        {
            yield return (
                "Blends",
                "Whether all of an injection's batches are measured is taken as given. If they are, a formula on Blends picks the lower carbon."
            );
        }

        if (scope.Period.Index > 0)
        {
            yield return (
                "Earlier periods",
                "What they bring in is taken as given: a deficit, the mass that has already borne a spread charge, and the share of a batch that was already credited. Each earlier period has a workbook of its own."
            );
        }

        if (scope.Account.Uncertainty?.Shown.Method == UncertaintyMethod.MonteCarlo)
        {
            yield return (
                "Monte Carlo",
                "The deduction is taken as given, since a spreadsheet cannot repeat the seeded draws. The standard deviation that it estimates is worked out above it."
            );
        }

        foreach (var sentence in Sums(scope))
            yield return ("Row limit", $"{sentence} The package's CSV sheets list every row.");
    }
}
