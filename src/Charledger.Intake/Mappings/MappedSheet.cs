using Charledger.Core.Findings;
using Charledger.Core.Mappings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Records;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Mappings;

/// <summary>Reads a sheet by the mapping that fits it. If that cannot be done, the sheet blocks.</summary>
internal sealed class MappedSheet(FileContext file, Sheet sheet, IReadOnlyList<TableRow> opening, MappingMatch match)
{
    /// <summary>Where a message sends someone to answer a mapping's question.</summary>
    public const string Where = "Open the table's mapping from this file's receipt, or with charledger map";

    public const string NewColumnCode = "column-new";
    private const string FaultyCode = "mapping-faulty";
    private const string DiffersCode = "mapping-differs";

    private static readonly string[] OpenQuestions =
    [
        RowFindings.UnmetValue,
        FieldColumns.Unanswered,
        Blending.SharesMissing,
        NewColumnCode,
        "ambiguous-number",
        "ambiguous-date",
    ];

    /// <summary>Whether a finding is one that a new or a changed mapping would put right.</summary>
    public static bool MayMend(Finding finding) =>
        finding.File is { } file
        && ProjectLayout.KindOf(file) == SourceKind.Records
        && (
            finding.Code is FaultyCode or DiffersCode
            || OpenQuestions.Contains(finding.Code)
            || HeaderChecks.MendedByMapping.Contains(finding.Code)
        );

    /// <summary>Null where no mapping comes near the sheet's header.</summary>
    public static SheetReading? Read(FileContext file, Sheet sheet)
    {
        if (file.Mappings.Count == 0 || OpeningOf(sheet) is not { } opening)
            return null;
        return MappingMatch.Nearest(file.Mappings, sheet, opening) is { } match
            ? new MappedSheet(file, sheet, opening, match).Read()
            : null;
    }

    /// <summary>Null for a damaged sheet, which the reader of plain tables then reports.</summary>
    public static List<TableRow>? OpeningOf(Sheet sheet)
    {
        try
        {
            return [.. sheet.Rows().Take(HeaderSearch.RowsSearched)];
        }
        catch (UnreadableTableException)
        {
            return null;
        }
    }

    private RowSource Place => new(file.Path, sheet.Name, match.Heading.Row.Number);

    private SheetReading Read()
    {
        try
        {
            return Refusal() is { } refusal ? throw refusal : ReadRules();
        }
        catch (UnreadableTableException unreadable)
        {
            TableReading nothing = new(null, [], [], [unreadable.ToFinding(file.Path, Severity.Blocking, sheet.Name)]);
            return new(
                [nothing],
                new(sheet.Name, [], []) { Mapping = match.File.Path, NeedsMapping = true },
                IsRead: false
            );
        }
    }

    private UnreadableTableException? Refusal()
    {
        var (mapping, row) = (match.File.Path, match.Heading.Row.Number);
        if (match.File.Status != ReadStatus.Accepted)
        {
            return new(
                FaultyCode,
                $"its mapping, {mapping}, is faulty, so no row is read. {Where}, and save it again.",
                row
            );
        }

        if (!match.Applies)
        {
            var changed = match.Unclear.Concat(match.Gone).Distinct().Select(RowReader.Quoted).ToList();
            return new(
                DiffersCode,
                $"this is nearly the header that {mapping} was made for, "
                    + $"but {changed.Some()} cannot be found in it, or is there twice. No row is read. "
                    + $"{Where}, and confirm how it is read.",
                row
            );
        }
        if (match.Rival is { } rival)
        {
            return new(
                "mapping-conflict",
                $"both {mapping} and {rival.Path} fit this table, so no row is read. Withdraw one of them.",
                row
            );
        }

        return opening.FirstOrDefault(above => above.Number < row && LooksLikeARecord(above)) is { } stray
            ? new(
                "row-above-header",
                "this looks like a record, but stands above the header. Move the header to the top.",
                stray.Number
            )
            : null;
    }

    /// <summary>
    /// Whether it has figures wherever the first row under the header has, as it does once a sheet has been sorted.
    /// </summary>
    private bool LooksLikeARecord(TableRow row)
    {
        var first = opening.FirstOrDefault(below => below.Number > match.Heading.Row.Number);
        var figures = first?.Cells.Index().Where(cell => cell.Item.BeginsWithDigit).ToList() ?? [];
        return figures.Count > 1
            && !RowsBesideRecords.BeginsWithCaption(row)
            && figures.TrueForAll(cell => row.Cells.ElementAtOrDefault(cell.Index).BeginsWithDigit);
    }

    private SheetReading ReadRules()
    {
        var titles = opening
            .Where(row => row.Number < Place.Row)
            .Select(row => string.Join(' ', row.Cells.Select(cell => cell.Text)));
        var months = new MonthRules(
            match.Heading,
            [string.Join(' ', titles), sheet.Name ?? "", Path.GetFileName(file.Path)]
        );
        var applied = match.Mapping with { Records = [.. match.Mapping.Records.SelectMany(months.Of)] };
        var rules = applied.Records.Select(rule => new MappedRows(rule, match, file, sheet)).ToList();
        var settings = ShownStyles.In(match.Heading, opening).WithoutContradicted(applied).Over(file.Settings);
        var reader = new SheetReader(file.Path, sheet, fileKind: null, settings, file.Faulty);
        var tables = rules.ConvertAll(rule => rule.Finished(reader.ReadUnder(rule.Header, opening, rule)));
        tables.Add(new(null, [], [], [.. NewColumns()]));
        var used = applied.UsedColumns().Select(match.Heading.PlaceOf).ToHashSet();
        var counts = tables
            .Where(table => table.Kind is not null)
            .GroupBy(table => table.Kind!.Value, table => table.Rows.Count);
        var summary = new TableSummary(
            sheet.Name,
            [.. counts.Select(rows => new RecordCount(rows.Key, rows.Sum()))],
            [.. match.Heading.Names.Where((name, place) => name.Length > 0 && !used.Contains(place))]
        )
        {
            Mapping = match.File.Path,
            Dropped = rules.Count == 0 ? [AllRows()] : DroppedByAll(rules),
            NeedsMapping = tables.Exists(table => table.Findings.Any(finding => OpenQuestions.Contains(finding.Code))),
        };
        return new(tables, summary, IsRead: true);
    }

    private DroppedRows AllRows() =>
        new(null, "", sheet.Rows().Count(row => row.Number > Place.Row), Place.Row + 1, MayBeCharges: true);

    /// <summary>
    /// A row that one rule drops and another takes is not lost, unless only the first would have made a charge of it.
    /// </summary>
    private static List<DroppedRows> DroppedByAll(List<MappedRows> rules)
    {
        var (ofCharges, others) = (rules.FindAll(rule => rule.IsOfCharges), rules.FindAll(rule => !rule.IsOfCharges));
        var lostCharges = ofCharges
            .SelectMany(rule => rule.Dropped.Keys)
            .Distinct()
            .Where(row => ofCharges.TrueForAll(rule => rule.GaveNothing(row)));
        var lostOthers = others
            .SelectMany(rule => rule.Dropped.Keys)
            .Distinct()
            .Where(row => rules.TrueForAll(rule => rule.GaveNothing(row)));
        var lost = lostCharges
            .Select(row => (Row: row, Rules: ofCharges))
            .UnionBy(lostOthers.Select(row => (Row: row, Rules: others)), each => each.Row);
        return
        [
            .. from each in lost
            let rule = each.Rules.First(rule => rule.Dropped.ContainsKey(each.Row))
            group each.Row by (Cause: rule.Dropped[each.Row], rule.IsOfCharges) into rows
            orderby rows.Min()
            select new DroppedRows(
                rows.Key.Cause.Column,
                rows.Key.Cause.Value,
                rows.Count(),
                rows.Min(),
                MayBeCharges: rows.Key.IsOfCharges || EndUseWords.Suggest(rows.Key.Cause.Value) == EndUse.Loss
            ),
        ];
    }

    /// <summary>Most columns that are added change nothing. One that looks like a charge or a deduction may.</summary>
    private IEnumerable<Finding> NewColumns() =>
        from name in match.Added
        where match.Mapping.Records.Any(rule => MayMatter(name, rule))
        select Place.Finding(
            NewColumnCode,
            Severity.Warning,
            $"the column {RowReader.Quoted(name)} is new since {match.File.Path} was made, and is ignored, "
                + $"although it may bear on the credits. {Where}, and confirm how it is read."
        );

    private static bool MayMatter(string name, RecordRule rule)
    {
        var isAnotherOfSeveral =
            rule.ForColumn is not null
            && (HeaderUnits.Phrases(name).Any(HeaderUnits.IsUnit) || PrintedMonth.Parse(name) is not null);
        return isAnotherOfSeveral
            || HeaderCell.Match(rule.Kind.Table(), 0, HeaderUnits.WithoutGroup(name))
                is { Column.MustNotBeMissed: true };
    }
}
