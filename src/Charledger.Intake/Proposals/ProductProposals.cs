using Charledger.Core;
using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Proposals;

/// <summary>
/// Proposes the rules for tables of what was made and where it went: runs, batches, loads and samples.
/// </summary>
internal sealed class ProductProposals(OperatorTable table, ColumnRoles roles, ProjectFacts facts)
{
    private const string OnlyProcess = "main";

    private OperatorColumn? Date =>
        roles[ColumnRole.Date] ?? roles[ColumnRole.BurnDate] ?? roles[ColumnRole.End] ?? roles[ColumnRole.Start];

    public RecordRule Runs()
    {
        var rule = Begun(RecordKind.Runs);
        rule.Take(RunRecords.Dated, roles[ColumnRole.BurnDate] ?? Date);
        rule.Take(RunRecords.RunId, UniqueOf(ColumnRole.Run, ColumnRole.Batch));
        rule.Set(
            RunRecords.RunId,
            ComposedId(roles[ColumnRole.Kiln] ?? roles[ColumnRole.Batch], roles[ColumnRole.Shift])
        );
        rule.Take(CommonColumns.BatchId, roles.CallsEachBurnABatch ? null : roles[ColumnRole.Batch]);
        rule.Set(CommonColumns.BatchId, BatchOfPeriod());
        rule.Take(RunRecords.KilnId, roles[ColumnRole.Kiln]);
        rule.Words(RunRecords.Subsample, roles[ColumnRole.SampleTaken]);

        // Several readings of moisture are taken of what goes into a kiln, and one of what comes out.
        var moistures = roles.All(ColumnRole.Moisture).ToList();
        var isOfFeedstock =
            moistures.Count > 1
            || moistures.Exists(column => column.Name.Contains("feed", StringComparison.OrdinalIgnoreCase));
        List<string> readings =
        [
            .. roles.All(ColumnRole.FeedMoisture).Concat(isOfFeedstock ? moistures : []).Select(column => column.Name),
        ];
        if (readings.Count > 0)
        {
            rule.Set(RunRecords.FeedstockMoisture, Step.Of(StepKind.Mean, readings));
            rule.Set(RunRecords.FeedstockMoistureMax, Step.Of(StepKind.Maximum, readings));
        }
        rule.Take(CommonColumns.Moisture, isOfFeedstock || facts.IsOfBioOil ? null : roles[ColumnRole.Moisture]);
        AddProduction(rule);
        return rule.Finished(takesPlainHeaders: false);
    }

    public RecordRule Batches()
    {
        var rule = Begun(RecordKind.Batches);
        rule.Take(BatchRecords.OwnBatchId, roles[ColumnRole.Batch] ?? roles[ColumnRole.Run]);
        rule.Take(BatchRecords.Start, roles[ColumnRole.Start] ?? Date);
        rule.Take(BatchRecords.End, roles[ColumnRole.End] ?? Date);
        rule.Take(CommonColumns.Moisture, facts.IsOfBioOil ? null : roles[ColumnRole.Moisture]);
        AddProduction(rule);
        return rule.Finished();
    }

    public RecordRule Deliveries()
    {
        var rule = Begun(RecordKind.Deliveries);
        rule.Take(DeliveryRecords.Delivered, Date);
        rule.Take(DeliveryRecords.DeliveryId, LoadId());
        rule.Set(DeliveryRecords.DeliveryId, ComposedId(roles[ColumnRole.Customer]));
        if (roles[ColumnRole.Batch] is { } batches && roles[ColumnRole.Shares] is { } shares)
            rule.Set(CommonColumns.BatchId, Step.Of(StepKind.Split, batches.Name, shares.Name));
        rule.Take(CommonColumns.BatchId, roles[ColumnRole.Batch]);
        rule.Set(CommonColumns.BatchId, BatchOfRun() ?? InvoiceLines.Batch(roles.OfGoods));
        rule.Take(DeliveryRecords.Ticket, roles[ColumnRole.Ticket]);
        rule.Take(DeliveryRecords.Recipient, roles[ColumnRole.Customer]);
        rule.Take(DeliveryRecords.Lost, roles[ColumnRole.Lost]);
        rule.Take(CommonColumns.Moisture, facts.IsOfBioOil ? null : roles[ColumnRole.Moisture]);
        rule.Take(CommonColumns.SoilTemp, roles[ColumnRole.SoilTemperature]);
        AddEndUse(rule);
        return rule.Finished();
    }

    public RecordRule Samples()
    {
        var rule = new RuleDraft(RecordKind.Samples, table);
        var columns = RecordKind.Samples.Table().Needed;
        rule.Take(columns[0], roles[ColumnRole.Sample]);
        rule.Take(CommonColumns.BatchId, roles[ColumnRole.Batch]);
        rule.Set(CommonColumns.BatchId, BatchOfRun());
        rule.Take(columns.OfType<DateColumn>().Single(), Date);
        return rule.Finished();
    }

    /// <summary>What runs, batches and loads have in common. A column that the kind lacks is passed over.</summary>
    private RuleDraft Begun(RecordKind kind)
    {
        var rule = new RuleDraft(kind, table);
        rule.Filters.AddRange(FilterProposals.For(table, roles, facts));
        new AmountProposal(roles, facts).AddTo(rule);
        rule.Take(CommonColumns.BulkDensity, roles[ColumnRole.Density]);
        rule.Take(CommonColumns.Latitude, roles[ColumnRole.Latitude]);
        rule.Take(CommonColumns.Longitude, roles[ColumnRole.Longitude]);
        if (roles[ColumnRole.Place] is { } place)
        {
            rule.Set(CommonColumns.Latitude, Step.Of(StepKind.Geopoint, place.Name));
            rule.Set(CommonColumns.Longitude, Step.Of(StepKind.Geopoint, place.Name));
        }
        if (roles.HasAny(ColumnRole.Photo))
        {
            rule.Set(
                CommonColumns.Evidence,
                Step.Of(StepKind.Compose, roles.All(ColumnRole.Photo).Take(20).Select(column => column.Name))
            );
        }
        return rule;
    }

    /// <summary>
    /// A process is one feedstock treated in one way, so each feedstock is proposed as a process of its own.
    /// </summary>
    private void AddProduction(RuleDraft rule)
    {
        var feedstock = roles[ColumnRole.Feedstock];
        rule.Take(CommonColumns.Feedstock, feedstock);
        rule.Take(CommonColumns.PyrolysisTemp, roles[ColumnRole.Temperature]);
        rule.Take(CommonColumns.ProcessId, roles[ColumnRole.Process]);
        if (feedstock is { IsAlwaysFilled: true } && HasOneForEachBatch(feedstock))
            rule.Take(CommonColumns.ProcessId, feedstock);
        rule.Constant(CommonColumns.ProcessId, OnlyProcess);
    }

    private bool HasOneForEachBatch(OperatorColumn column) =>
        roles.CallsEachBurnABatch
        || roles[ColumnRole.Batch] is not { } batch
        || table
            .Sample.GroupBy(row => new Id(batch.TextIn(row)), row => new Id(column.TextIn(row)))
            .All(values => values.Distinct().Count() == 1);

    private void AddEndUse(RuleDraft rule)
    {
        rule.Words(DeliveryRecords.Use, roles[ColumnRole.Use]);
        if (roles.HasAny(ColumnRole.Field) && !facts.IsOfBioOil)
            rule.Constant(DeliveryRecords.Use, EndUse.Soil.Word());

        // Bio-oil is also sold as fuel, so a place is taken for a well only where some word says so.
        if (roles[ColumnRole.Customer] is { Values.Count: <= OperatorColumn.MostValues } customer)
        {
            var ofAll = facts.IsOfBioOil ? DeliveryRecords.Use.Suggest($"{table.Label} {customer.Words}") : null;
            rule.Translate(DeliveryRecords.Use, customer, name => DeliveryRecords.Use.Suggest(name) ?? ofAll);
        }

        rule.Constant(DeliveryRecords.Use, DeliveryRecords.Use.Suggest(table.Label));
    }

    /// <summary>
    /// The rows of a blend share their id, so it need not be unique. It must not be missing from many.
    /// </summary>
    private OperatorColumn? LoadId() =>
        new[] { ColumnRole.Load, ColumnRole.Ticket, ColumnRole.Uuid, ColumnRole.Invoice }
            .SelectMany(roles.All)
            .FirstOrDefault(column => column.IsMostlyFilled);

    private OperatorColumn? UniqueOf(params ColumnRole[] wanted) =>
        wanted.SelectMany(roles.All).FirstOrDefault(column => column is { IsNearlyUnique: true, IsMostlyFilled: true });

    /// <summary>
    /// An id from the day and what else tells rows apart. A row that was sent twice then counts once. Repeats are
    /// numbered only where the table shows that they are different records.
    /// </summary>
    private Step ComposedId(params OperatorColumn?[] parts)
    {
        var filled = parts.OfType<OperatorColumn>().Where(column => column.IsAlwaysFilled).ToList();
        var alike = table.Sample.GroupBy(row =>
            (DayOf(row), string.Join('\n', filled.Select(column => column.TextIn(row))))
        );
        var differ = alike.Any(rows =>
            rows.Select(row => roles[ColumnRole.Amount]?.TextIn(row)).Distinct().Count() > 1
        );
        var names = filled.ConvertAll(column => column.Name);
        names.Insert(Math.Min(1, names.Count), ImpliedColumns.Day);
        return Step.Of(StepKind.Compose, names) with { NumberRepeats = differ ? true : null };
    }

    private DateOnly? DayOf(TableRow row) =>
        PrintedDate.Parse(Date?.TextIn(row) ?? "") is { } date ? date.DayFirst ?? date.MonthFirst : null;

    private Step? BatchOfRun()
    {
        if (roles[ColumnRole.Run] is { } run)
            return Step.Of(StepKind.LookUpRun, run.Name);
        return roles[ColumnRole.Kiln] is { } kiln && roles[ColumnRole.BurnDate] is { } day
            ? Step.Of(StepKind.LookUpRun, kiln.Name, day.Name)
            : null;
    }

    /// <summary>
    /// Runs that name no batch are pooled by feedstock and time. Where the laboratory's samples show that the operator
    /// pools by month, or shortens its feedstocks to their initials, so does the proposal.
    /// </summary>
    private Step BatchOfPeriod()
    {
        var feedstock = roles[ColumnRole.Feedstock];
        var byQuarter = Step.Of(
            StepKind.Compose,
            feedstock is null ? [ImpliedColumns.Quarter] : [feedstock.Name, ImpliedColumns.Quarter]
        );
        var byMonth = byQuarter with { Columns = [.. byQuarter.Columns!.SkipLast(1), ImpliedColumns.Month] };
        var initials = feedstock?.Values.Take(OperatorColumn.MostValues).ToDictionary(name => name, Initials);
        Step[] ways =
            initials is not null && initials.Values.Distinct().Count() == initials.Count
                ? [byQuarter, byMonth, byQuarter with { Values = initials }, byMonth with { Values = initials }]
                : [byQuarter, byMonth];
        return Array.Find(ways, way => NamesSamples(way, feedstock))
            ?? (facts.Methodology.DeductsUncertainty ? byMonth : byQuarter);
    }

    private bool NamesSamples(Step way, OperatorColumn? feedstock)
    {
        var ids =
            from row in table.Sample
            let day = DayOf(row)
            where day is not null
            let name = feedstock?.TextIn(row)
            let period = ImpliedColumns.PartOf(day.Value, way.Columns![^1])
            select name is null ? period : $"{way.Values?.GetValueOrDefault(name) ?? name}-{period}";
        return ids.Distinct()
            .Any(id => facts.SampleIds.Any(sample => sample.StartsWith(id, StringComparison.OrdinalIgnoreCase)));
    }

    private static string Initials(string name) =>
        string.Concat(Spelling.Words(name).Select(word => char.ToUpperInvariant(word[0])));
}
