using Charledger.Core.Findings;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

internal sealed record MethaneRow(Id TestId, Id Feedstock, DateOnly Date, double Ch4GPerKg) : Row;

/// <summary>Declares the table of <c>methane</c>.</summary>
internal static class MethaneRecords
{
    private static readonly IdColumn TestId = new("test_id", "test, methane test")
    {
        Meaning = "The test's own id.",
        Vague = $"measurement, {OwnId}",
    };

    private static readonly DateColumn Dated = DateAlso(
        "emission date, activity date, test date, date tested, measured",
        "The day of the test."
    );

    private static readonly NumberColumn Ch4PerKg = new(
        "ch4_g_per_kg",
        "ch4, methane, methane emissions",
        UnitSet.PerThousand
    )
    {
        Meaning = "The methane emitted for each kilogram of dry biochar.",
        Qualifiers = "emission emissions factor dry biochar",
        TakesDetectionLimit = true,
    };

    public static RecordTable<MethaneRow> Table { get; } =
        new(RecordKind.Methane)
        {
            Meaning = "A test of the methane that a kiln emits with one feedstock.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Blocking,
            Needed = [TestId, Feedstock, Dated, Ch4PerKg],
            IsOfTests = true,
            Read = row =>
                new(row.Id(TestId), row.Id(Feedstock), row.Date(Dated), row.Number(Ch4PerKg)) { Source = row.Source },
            Key = test => new(test.TestId),
            RowsIn = records => records.Methane,
            SetRows = (records, rows) => records with { Methane = rows },
        };
}
