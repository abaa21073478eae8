using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

internal sealed record FlueRow(Id FlueId, DateOnly Date, double Hours) : Row
{
    public double? FlowKgH { get; init; }

    public Percent? Ch4Pct { get; init; }

    public Percent? N2oPct { get; init; }

    public Id BatchId { get; init; }

    public bool Shared { get; init; }

    public Percent? UncertaintyPct { get; init; }

    public Id ReactorId { get; init; }

    /// <summary>What the reactor was fed during the test.</summary>
    public Id Feedstock { get; init; }

    /// <summary>The temperature of the pyrolysis during the test.</summary>
    public double? TempC { get; init; }

    public string? Provider { get; init; }
}

/// <summary>Declares the table of <c>flue</c>.</summary>
internal static class FlueRecords
{
    private const string Concentration = "concentration conc content";

    private static readonly IdColumn FlueId = new("flue_id", "flue, flue test")
    {
        Meaning = "The row's own id.",
        Vague = $"test, measurement, reading, {OwnId}",
    };

    private static readonly DateColumn Dated = DateAlso(
        "emission date, activity date, test date, date tested, measured",
        "The day of the run or of the test."
    );

    private static readonly NumberColumn Hours = new(
        "hours",
        "duration, operating hours, run hours, runtime, operating time, stunden, betriebsstunden, heures, horas",
        UnitSet.Hours
    )
    {
        Meaning = "How long the plant ran.",
        Vague = "hrs",
        Qualifiers = "run running operation operated",
        IsAdditive = true,
    };

    private static readonly NumberColumn Flow = new(
        "flow_kg_h",
        "flow, flow rate, mass flow, flue flow, flue gas flow, massenstrom",
        UnitSet.Flow
    )
    {
        Meaning = "The mass flow of the flue gas.",
        Qualifiers = "mass rate",
    };

    private static readonly NumberColumn Ch4 = new("ch4_pct", "ch4, methane, methan", UnitSet.Percent)
    {
        Meaning = "The methane in the flue gas, by mass.",
        Qualifiers = Concentration,
        TakesDetectionLimit = true,
    };

    private static readonly NumberColumn N2o = new("n2o_pct", "n2o, nitrous oxide, lachgas", UnitSet.Percent)
    {
        Meaning = "The nitrous oxide in the flue gas, by mass.",
        Qualifiers = Concentration,
        TakesDetectionLimit = true,
    };

    private static readonly NumberColumn TestedAt = new(
        "temp_c",
        "pyrolysis temp, pyrolysis temperature",
        UnitSet.Celsius
    )
    {
        Meaning = "The temperature of the pyrolysis during the test, and not that of the gas.",
        Most = 2000,
        MustNotBeMissed = false,
    };

    private static readonly TextColumn Provider = new("provider", "tested by")
    {
        IsLabel = true,
        Meaning = "Who made the test.",
    };

    public static RecordTable<FlueRow> Table { get; } =
        new(RecordKind.Flue)
        {
            Meaning = "Hours for which the plant ran, with a test of its flue gas if one was made.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Blocking,
            Needed = [FlueId, Dated, Hours],
            Optional = [Flow, Ch4, N2o, BatchId, Shared, Uncertainty, ReactorId, Feedstock, TestedAt, Provider],
            Subject = "flue gas tail stack exhaust",
            IsOfTests = true,
            Read = FlueGas,
            Key = flue => new(flue.FlueId),
            Summed = flue => new(flue.FlueId, flue.Hours),
            OnlyLowersCredits = flue => flue is { FlowKgH: null, Ch4Pct: null, N2oPct: null },
            RowsIn = records => records.Flue,
            SetRows = (records, rows) => records with { Flue = rows },
        };

    private static FlueRow FlueGas(RowCells row) =>
        new(row.Id(FlueId), row.Date(Dated), row.Number(Hours))
        {
            Source = row.Source,
            FlowKgH = row.OptionalNumber(Flow),
            Ch4Pct = row.OptionalPercentage(Ch4),
            N2oPct = row.OptionalPercentage(N2o),
            BatchId = row.OptionalId(BatchId),
            Shared = row.OptionalWord(Shared) ?? false,
            UncertaintyPct = row.OptionalPercentage(Uncertainty),
            ReactorId = row.OptionalId(ReactorId),
            Feedstock = row.OptionalId(Feedstock),
            TempC = row.OptionalNumber(TestedAt),
            Provider = row.OptionalText(Provider),
        };
}
