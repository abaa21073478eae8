using Charledger.Core;
using Charledger.Core.Batches;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Nets;
using Charledger.Core.Sampling;
using Charledger.Core.Statements;
using Charledger.Intake.Tables;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Pages;

namespace Charledger.Reports.Packages;

/// <summary>A statement as CSV tables. Masses are in the statement's mass unit.</summary>
internal static class PackageTables
{
    /// <param name="statement">With its detail.</param>
    public static IEnumerable<PackageFile> Of(Statement statement, JoinedProject project, ChangeList changes) =>
        [
            Batches(statement),
            PublicBatches(statement),
            Nets(TablePaths.BatchNets, "batch_id", statement.BatchNets),
            .. statement.InjectionNets is { } nets
                ? [Nets(TablePaths.InjectionNets, "delivery_id", nets)]
                : Array.Empty<PackageFile>(),
            .. statement.SampledInjections is { } blends ? [SampledInjections(blends)] : Array.Empty<PackageFile>(),
            .. project.Records.Runs.Count > 0 ? [Runs(project)] : Array.Empty<PackageFile>(),
            Measurements(project),
            Deliveries(statement),
            Charges(statement),
            Requirements(statement),
            Findings(statement),
            Decisions(statement),
            Draws(project),
            Changes(changes),
        ];

    private static PackageFile Batches(Statement statement) =>
        Table(
            TablePaths.Batches,
            statement.Batches,
            [
                .. BatchFigures(),
                ("lost_t", batch => batch.LostT),
                ("other_t", batch => batch.OtherT),
                ("held_t", batch => batch.HeldT),
                ("stock_t", batch => batch.StockT),
                ("deliveries", batch => batch.DeliveryCount),
                ("holds", batch => string.Join(" ", batch.Holds)),
                ("file", batch => batch.Source.File),
                ("sheet", batch => batch.Source.Sheet),
                ("row", batch => batch.Source.Row),
            ]
        );

    /// <summary>
    /// Nothing here comes from a delivery's own cells, a file's name or a message, any of which may name a customer or
    /// a place.
    /// </summary>
    private static PackageFile PublicBatches(Statement statement) =>
        Table(
            TablePaths.PublicBatches,
            statement.Batches,
            [
                ("project", _ => statement.Project),
                ("period", _ => statement.Period),
                ("methodology", _ => statement.Methodology),
                ("durability_years", _ => statement.DurabilityYears),
                ("mass_unit", _ => statement.Rules.MassUnit),
                .. BatchFigures(),
            ]
        );

    private static (string, Func<BatchLine, object?>)[] BatchFigures() =>
        [
            ("batch_id", batch => batch.Id),
            ("process_id", batch => batch.ProcessId),
            ("feedstock", batch => batch.Feedstock),
            ("start", batch => batch.Start),
            ("end", batch => batch.End),
            ("status", batch => batch.Status.Word()),
            ("samples", batch => batch.Samples.Count),
            ("produced_t", batch => batch.ProducedT),
            ("moisture_pct", batch => batch.MoisturePct),
            ("carbon_pct", batch => batch.CarbonPct),
            ("h_corg", batch => batch.HCorg),
            ("pool_from", batch => batch.Estimate?.From),
            ("pool_to", batch => batch.Estimate?.To),
            ("pool_n", batch => batch.Estimate?.N),
            ("pool_mean_pct", batch => batch.Estimate?.Mean),
            ("pool_sigma", batch => batch.Estimate?.Sigma),
            ("credited_t", batch => batch.CreditedT),
            ("credited_carbon_pct", batch => Mean(batch, term => term.CarbonPct, term => term.MassT)),
            ("durable_fraction", batch =>
                Mean(batch, term => term.DurableFraction, term => term.MassT * term.CarbonPct)
            ),
            ("stored_tco2e", batch => batch.StoredTco2e),
        ];

    private static double? Mean(BatchLine batch, Func<StoredTerm, double> value, Func<StoredTerm, double> weight) =>
        batch.Terms.Sum(weight) is > 0 and var whole
            ? batch.Terms.Sum(term => value(term) * weight(term)) / whole
            : null;

    /// <summary>Of the whole project, since an estimate rests on other batches' measurements.</summary>
    private static PackageFile Measurements(JoinedProject project) =>
        Table(
            TablePaths.Measurements,
            from sampled in project.Batches.Concat<Sampled>(project.Injections)
            from sample in sampled.Samples
            from entry in sample.Values
            select (
                Batch: sampled as Batch,
                Injection: sampled as Injection,
                sample.Row,
                Quantity: LabQuantity.Of(entry.Key),
                Read: entry.Value
            ),
            [
                ("batch_id", line => line.Batch?.Id),
                ("process_id", line => line.Batch?.ProcessId),
                ("sample_id", line => line.Row.SampleId),
                ("date", line => line.Row.Date),
                ("quantity", line => line.Quantity.Column),
                ("value", line => line.Read.Value),
                ("printed", line => line.Read.Printed),
                ("derived_from", line => line.Read.DerivedFrom),
                ("file", line => line.Read.File),
                ("place", line => line.Read.Source),
                ("delivery_id", line => line.Injection?.Id),
            ]
        );

    private static PackageFile SampledInjections(IReadOnlyList<InjectionLine> lines) =>
        Table(
            TablePaths.SampledInjections,
            lines,
            [
                ("delivery_id", line => line.Id),
                ("date", line => line.Date),
                ("batch_ids", line => string.Join("; ", line.Batches)),
                ("samples", line => line.Samples.Count),
                ("blend_carbon_pct", line => line.BlendCarbonPct),
                ("batches_carbon_pct", line => line.BatchesCarbonPct),
                ("carbon_pct", line => line.CarbonPct),
                ("carbon_from", line => line.CarbonFrom?.Word()),
                ("credited_t", line => line.CreditedT),
                ("stored_tco2e", line => line.StoredTco2e),
                ("holds", line => string.Join(" ", line.Holds)),
            ]
        );

    private static PackageFile Deliveries(Statement statement) =>
        Table(
            TablePaths.Deliveries,
            statement.Deliveries!,
            [
                ("delivery_id", load => load.Id),
                ("batch_id", load => load.BatchId),
                ("date", load => load.Date),
                ("end_use", load => load.EndUse.Word()),
                ("status", load => load.Status.Word()),
                ("amount", load => load.Amount),
                ("lost", load => load.Lost),
                ("unit", load => load.Unit.Word()),
                ("moisture_pct", load => load.MoisturePct),
                ("bulk_density_t_m3", load => load.BulkDensityTM3),
                ("asked_t", load => load.AskedT),
                ("drawn_t", load => load.DrawnT),
                ("lost_t", load => load.LostT),
                ("credited_t", load => load.CreditedT),
                ("carbon_pct", load => load.CarbonPct),
                ("soil_temp_c", load => load.SoilTempC),
                ("durable_fraction", load => load.DurableFraction),
                ("stored_tco2e", load => load.StoredTco2e),
                ("uncertainty_pct", load => load.UncertaintyPct),
                ("ticket", load => load.Ticket),
                ("latitude", load => load.Latitude),
                ("longitude", load => load.Longitude),
                ("hold", load => load.Hold),
                ("file", load => load.Source.File),
                ("sheet", load => load.Source.Sheet),
                ("row", load => load.Source.Row),
                ("carbon_from", load => load.CarbonFrom?.Word()),
            ]
        );

    private static PackageFile Nets(string path, string idColumn, IReadOnlyList<NetLine> lines) =>
        Table(
            path,
            lines,
            [
                (idColumn, line => line.Id),
                ("credited_t", line => line.CreditedT),
                ("stored_tco2e", line => line.StoredTco2e),
                ("baseline_tco2e", line => line.BaselineTco2e),
                ("counterfactual_tco2e", line => line.CounterfactualTco2e),
                ("emissions_tco2e", line => line.EmissionsTco2e),
                ("of_which_shared_out_tco2e", line => line.SharedOutTco2e),
                ("net_tco2e", line => line.NetTco2e),
                ("net_per_t", line => line.NetPerT),
            ]
        );

    private static PackageFile Requirements(Statement statement) =>
        Table(
            TablePaths.Requirements,
            statement.Requirements,
            [
                ("requirement", line => line.Id),
                ("status", line => line.Status.Word()),
                ("mode", _ => statement.RequirementMode.Word()),
                ("tco2e", line => line.Tco2e),
                ("rule", line => line.Rule),
                ("citation", line => line.Citation),
                ("authority", line => line.Authority.Word()),
                ("batches", line => line.Batches.Count),
                ("deliveries", line => line.DeliveryCount),
                ("reasons", line => string.Join(" ", line.Reasons)),
                ("waivers", line => string.Join("; ", line.Waivers.Select(waiver => waiver.File))),
            ]
        );

    private static PackageFile Runs(JoinedProject project) =>
        Table(
            TablePaths.Runs,
            project.Records.Runs.OrderBy(run => run.BatchId).ThenBy(run => run.Date).ThenBy(run => run.RunId),
            [
                ("run_id", run => run.RunId.Text),
                ("batch_id", run => run.BatchId.Text),
                ("kiln_id", run => run.KilnId.Text),
                ("date", run => run.Date),
                ("amount", run => run.Amount),
                ("unit", run => run.Unit.Word()),
                ("moisture_pct", run => run.MoisturePct?.Value),
                ("bulk_density_t_m3", run => run.BulkDensityTM3),
                ("feedstock_moisture_pct", run => run.FeedstockMoisturePct?.Value),
                ("feedstock_moisture_max_pct", run => run.FeedstockMoistureMaxPct?.Value),
                ("woody", run => run.Woody),
                ("temp_c", run => run.TempC),
                ("subsample", run => run.Subsample),
                ("file", run => run.Source.File),
                ("sheet", run => run.Source.Sheet),
                ("row", run => run.Source.Row),
            ]
        );

    private static PackageFile Charges(Statement statement) =>
        Table(
            TablePaths.Charges,
            statement.Charges!,
            [
                ("charge_id", charge => charge.Id),
                ("account", charge => charge.Account.Word()),
                ("category", charge => charge.Category),
                ("batch_id", charge => charge.BatchId),
                ("delivery_id", charge => charge.DeliveryId),
                ("factors", charge => charge.Factors.Product()),
                ("total_tco2e", charge => charge.TotalTco2e),
                ("timing", charge => charge.Timing),
                ("share", charge => charge.Share),
                ("shared_fraction", charge => charge.SharedFraction),
                ("period_tco2e", charge => charge.Tco2e),
                ("deferred_tco2e", charge => charge.DeferredTco2e),
                ("uncertainty_pct", charge => charge.UncertaintyPct),
                ("citation", charge => charge.Citation),
                ("file", charge => charge.Source.File),
                ("sheet", charge => charge.Source.Sheet),
                ("row", charge => charge.Source.Row),
            ]
        );

    private static PackageFile Findings(Statement statement) =>
        Table(
            TablePaths.Findings,
            statement.Findings,
            [
                ("severity", finding => finding.Severity.Word()),
                ("code", finding => finding.Code),
                ("message", finding => finding.Message),
                ("releases_tco2e", finding => finding.ReleasesTco2e),
                ("batch_id", finding => finding.BatchId),
                ("delivery_id", finding => finding.DeliveryId),
                ("sample_id", finding => finding.SampleId),
                ("file", finding => finding.File),
                ("sheet", finding => finding.Sheet),
                ("row", finding => finding.Row),
                ("page", finding => finding.Page),
            ]
        );

    private static PackageFile Decisions(Statement statement) =>
        Table(
            TablePaths.Decisions,
            statement.Decisions,
            [
                ("at", line => line.Decision.At.ToUniversalTime()),
                ("by", line => line.Decision.By),
                ("kind", line => line.Decision.Kind.Word()),
                ("decision", line => line.Decision.Summary()),
                ("reason", line => line.Decision.Reason),
                ("applied", line => line.Applied),
                ("path", line => line.Decision.Path),
                ("sha256", line => line.Decision.Sha256),
                ("file", line => line.File),
            ]
        );

    /// <summary>Each month's commitment and seed, with the requests that were shown in it.</summary>
    private static PackageFile Draws(JoinedProject project)
    {
        var requests = project
            .Records.Sampling.OrderBy(request => request.Date)
            .ThenBy(request => request.RequestId)
            .ToLookup(request => DrawMonth.Of(request.Date));
        var draws = project.Records.Draws.ToLookup(draw => draw.Month);
        return Table(
            TablePaths.Draws,
            from month in draws
                .Select(draw => draw.Key)
                .Union(requests.Select(request => request.Key))
                .Order(StringComparer.Ordinal)
            from draw in draws[month].DefaultIfEmpty()
            from request in requests[month].DefaultIfEmpty()
            select (Month: month, Draw: draw, Request: request),
            [
                ("month", line => line.Month),
                ("hash", line => line.Draw?.Hash),
                ("seed", line => line.Draw?.Seed),
                ("request_id", line => line.Request?.RequestId),
                ("process_id", line => line.Request?.ProcessId),
                ("shown_on", line => line.Request?.Date),
            ]
        );
    }

    /// <summary>
    /// An empty table would read as "nothing changed", so where that is not known, its one row says so.
    /// </summary>
    private static PackageFile Changes(ChangeList list) =>
        !list.HistoryKnown
            ? Table(TablePaths.Changes, [list.Summary()], [("note", note => note)])
            : Table(
                TablePaths.Changes,
                list.Changes,
                [
                    ("at", change => change.At),
                    ("kind", change => change.Kind.Word()),
                    ("table", change => change.Table),
                    ("key", change => change.Key),
                    ("before", change => change.Before),
                    ("after", change => change.After),
                    ("file", change => change.File),
                    ("sheet", change => change.Sheet),
                    ("row", change => change.Row),
                    ("earlier_version", PackageLayout.EarlierVersionOf),
                    ("later_sha256", change => change.LaterSha256),
                    ("by", change => change.By),
                    ("reason", change => change.Reason),
                ]
            );

    private static PackageFile Table<T>(
        string path,
        IEnumerable<T> rows,
        (string Header, Func<T, object?> Cell)[] columns
    ) =>
        new(path, output =>
            CsvText.Write(
                columns.Select(column => column.Header),
                rows.Select(row => columns.Select(column => Rounded(column.Cell(row)))),
                output
            )
        );

    private static object? Rounded(object? cell) => cell is double figure ? RoundedDouble.Of(figure) : cell;
}
