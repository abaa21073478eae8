using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage.Registry;
using static System.FormattableString;

namespace Charledger.Pipeline.Registry;

/// <summary>A period's statement, in the figures that a person decides by.</summary>
internal sealed record PeriodFigures(StatementStatus Status, long Credits, long BufferCredits, long AvoidanceCredits)
{
    public static PeriodFigures None { get; } = new(StatementStatus.Ready, 0, 0, 0);

    public static PeriodFigures Of(Statement statement) =>
        new(
            statement.Status,
            statement.Totals.Credits,
            statement.Totals.BufferCredits,
            statement.Totals.AvoidanceCredits
        );

    public string InWords()
    {
        var avoidance = AvoidanceCredits > 0 ? Invariant($", and {AvoidanceCredits:N0} avoidance credits") : "";
        var blocked = Status == StatementStatus.Blocked ? ", blocked" : "";
        return Invariant($"{Credits:N0} credits ({BufferCredits:N0} for the buffer){avoidance}{blocked}");
    }
}

/// <param name="Before">Null where the period has no statement, as is <paramref name="After"/>.</param>
internal sealed record PeriodEffect(string Period, bool IsIssued, PeriodFigures? Before, PeriodFigures? After)
{
    public PeriodTonnes? TonnesBefore { get; init; }

    public PeriodTonnes? TonnesAfter { get; init; }
}

/// <summary>What a period stored and emitted. It shows progress while a statement has no credits yet.</summary>
internal sealed record PeriodTonnes(double StoredTco2e, double EmissionsTco2e)
{
    public static PeriodTonnes Of(Statement statement) =>
        new(statement.Totals.StoredTco2e, statement.Totals.EmissionsTco2e);

    public string InWords() => $"{StoredTco2e.Show(1)} t CO₂e stored, {EmissionsTco2e.Show(1)} emitted";
}

/// <summary>What a change would do to each period's credits.</summary>
/// <param name="Periods">Empty for a project that cannot be worked out.</param>
internal sealed record CreditPreview(IReadOnlyList<PeriodEffect> Periods)
{
    public const string Restates =
        "This restates a period that is issued. "
        + "Its serials stay as they are, and the difference is settled when another period is issued.";

    /// <summary>Adding or removing a period that has no credits changes none.</summary>
    public bool ChangesCredits =>
        Periods.Any(period => (period.Before ?? PeriodFigures.None) != (period.After ?? PeriodFigures.None));

    public bool RestatesIssued => Periods.Any(period => period.IsIssued && period.Before != period.After);
}

/// <summary>Works a project out with and without one file, which is not stored.</summary>
internal sealed class Previews(CurrentProjects projects, Archiving archiving, GuardedReader reader, Ledgers ledgers)
{
    public async Task<CreditPreview> OfAsync(string project, FileReading file, CancellationToken cancel) =>
        (await projects.LoadAsync(project, cancel)).Value is { } current
            ? await OfAsync(current, file, cancel)
            : new([]);

    public async Task<CreditPreview> OfAsync(CurrentProject current, FileReading file, CancellationToken cancel)
    {
        var settings = file.Settings ?? current.Settings;
        var rules = ReadingRules.Of(
            settings.Reading,
            current.Snapshot.SourcesOfRules().Where(other => other.Path != file.Path).Append(file)
        );
        List<FileReading> changed = [file];
        foreach (
            var receipt in current.Snapshot.Current.Where(receipt =>
                receipt.Version.Path != file.Path && receipt.IsStale(rules)
            )
        )
        {
            changed.Add(
                await reader.ReadAsync(
                    await archiving.FetchAsync(receipt.Version, isSuspect: true, cancel),
                    rules,
                    cancel
                )
            );
        }

        var before = await OwnThread.RunAsync(() => FiguresOf(current.Calculation));
        var after = await OwnThread.RunAsync(() =>
            FiguresOf(ProjectCalculation.Of(settings, current.Snapshot.ReadingsWith(changed)))
        );
        var ledger = (await ledgers.ReadAsync(current.Id, cancel)).Ledger;
        return new CreditPreview([
            .. after
                .Keys.Union(before.Keys)
                .Select(period => new PeriodEffect(
                    period,
                    ledger.EntryOf(period) is not null,
                    before.GetValueOrDefault(period).Figures,
                    after.GetValueOrDefault(period).Figures
                )
                {
                    TonnesBefore = before.GetValueOrDefault(period).Tonnes,
                    TonnesAfter = after.GetValueOrDefault(period).Tonnes,
                }),
        ]);
    }

    private static OrderedDictionary<string, (PeriodFigures Figures, PeriodTonnes Tonnes)> FiguresOf(
        ProjectCalculation calculation
    ) =>
        new(
            calculation
                .Statements()
                .Select(statement =>
                    KeyValuePair.Create(statement.Period, (PeriodFigures.Of(statement), PeriodTonnes.Of(statement)))
                )
        );
}
