using System.Globalization;
using System.Runtime.InteropServices;
using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Records.Doubts;

/// <summary>
/// Finds the subtotals that have every cell filled, and so pass as records. A load of 50 t may well follow loads of 20
/// and 30 t, so adding up is not enough: a formula, a word, bold type, an id unlike the others or a missing ticket must
/// say so too.
/// </summary>
internal sealed class Subtotals(RecordHeader header, string? sheetName)
{
    private const string Code = "subtotal-row";
    private const double Rounding = 0.0051;

    /// <summary>An id so long is made by a program, and has no pattern.</summary>
    private const int LongId = 20;

    private static readonly HashSet<string> SummaryWords = Spelling.WordSet(
        "summary totals pivot overview zusammenfassung übersicht summen synthèse récapitulatif resumen"
    );

    private static readonly RowDoubt ByItsId = Perhaps(
        "its amount is the sum of other rows, and its id is unlike theirs",
        "give it an id like theirs"
    );

    private readonly int[] amountColumns =
    [
        .. header.Cells.Where(cell => cell.Column is NumberColumn { IsAdditive: true }).Select(cell => cell.Index),
    ];
    private readonly bool isOfCharges = header.Table.FaultSeverity == Severity.Blocking;

    private readonly bool isOnSummary = Spelling.Words(sheetName ?? "").Any(SummaryWords.Contains);

    /// <summary>The sum of the records before each, and last that of all.</summary>
    private readonly List<double> sums = [0];
    private readonly Dictionary<Id, double> sumsByBatch = [];
    private readonly HashSet<int> idPatterns = [];
    private (Row Record, SummedRow Figures, bool IsBold)? first;
    private (Row Record, SummedRow Figures, bool IsBold)? last;
    private int firstPattern;
    private int firstPatternCount;
    private int blockStart;

    public RowDoubt? DoubtOn(RowCursor row, Row record)
    {
        if (header.Table.SummedOf(record) is not { } figures)
            return null;

        var (isFormula, isBold) = (false, false);
        foreach (var column in sheetName is null ? [] : amountColumns)
            (isFormula, isBold) = (isFormula || row[column].IsColumnSum, isBold || row[column].IsBold);

        var pattern = PatternOf(figures.Id);
        var standsOut = isBold && last is { IsBold: false };
        var doubt = Judge(row, record, figures, isFormula, standsOut, hasNewId: !idPatterns.Contains(pattern));
        if (doubt is not null)
        {
            blockStart = sums.Count - 1;
            return doubt;
        }

        sums.Add(sums[^1] + figures.Amount);
        CollectionsMarshal.GetValueRefOrAddDefault(sumsByBatch, figures.Batch, out _) += figures.Amount;
        idPatterns.Add(pattern);
        last = (record, figures, isBold);
        if (first is null)
            (first, firstPattern) = (last, pattern);
        firstPatternCount += pattern == firstPattern ? 1 : 0;
        return null;
    }

    /// <summary>
    /// Whether a doubt still stands once the whole sheet is read. An id is not unlike the others if later records have
    /// its like.
    /// </summary>
    public bool StillStands(RowDoubt doubt, Id id) => doubt != ByItsId || !idPatterns.Contains(PatternOf(id));

    /// <summary>
    /// The doubt on the first load once the whole sheet is read, if it stands out and is the total of all below it.
    /// </summary>
    public RowDoubt? DoubtOn(DeliveryRow load)
    {
        if (first is not var (record, figures, isBold) || !ReferenceEquals(record, load) || figures.HasTicket)
            return null;
        var isSumOfTheRest = sums.Count > 3 && Math.Abs(sums[^1] - (2 * figures.Amount)) < Rounding;
        var hasOddId = firstPatternCount == 1 && idPatterns.Count == 2;
        var standsOut = isBold && last is { IsBold: false };
        return isSumOfTheRest && (hasOddId || standsOut)
            ? Perhaps(
                "its amount is the sum of all the rows below, and it does not look like them",
                "give it an id and a type like theirs"
            )
            : null;
    }

    private static RowDoubt Perhaps(string cause, string remedy) =>
        new(Code, DoubtKind.PerhapsSubtotal, $"the row may be a subtotal: {cause}", remedy);

    private static RowDoubt Surely(string cause, string remedy) => new(Code, DoubtKind.Subtotal, cause, remedy);

    /// <summary>The same for ids that differ only in their numbers, as D-9 and D-10 do.</summary>
    private static int PatternOf(Id id)
    {
        var (pattern, before) = (0, ' ');
        foreach (var c in id.Text.Length < LongId ? id.Text : "")
        {
            var kind = char.IsAsciiDigit(c) ? '0' : char.ToUpperInvariant(c);
            (pattern, before) = (kind == '0' && before == '0' ? pattern : (pattern * 31) + kind, kind);
        }

        return pattern;
    }

    /// <summary>Whether an id is that of a month, a week or the row's batch, as a subtotal's is.</summary>
    private static bool NamesAGroup(SummedRow figures) =>
        figures.Id == figures.Batch
        || Spelling
            .Words(figures.Id.Text)
            .Any(word =>
                word is "week" or "wk" or "kw" or "woche" or "semaine" or "semana"
                || CalendarWords.Month(word) is not null
            );

    private RowDoubt? Judge(RowCursor row, Row record, SummedRow figures, bool isFormula, bool standsOut, bool hasNewId)
    {
        if (isOnSummary && record is DeliveryRow && NamesAGroup(figures))
        {
            return Perhaps(
                "it stands on a summary sheet, under the name of a month, a week or a batch",
                "move it to the other loads"
            );
        }

        var start = StartOfRowsAddingUpTo(figures.Amount);
        var added = start is null ? 0 : sums.Count - 1 - start.Value;
        var mayTotalGroup = hasNewId && (RepeatsOnlyRowOfBlock(figures, start, added) || IsTotalOfItsBatch(figures));
        var addsUp = added > 1 || mayTotalGroup;
        var isNamed = hasNewId && RowsBesideRecords.IsTotalLabel(figures.Id.Text);
        if (!isFormula && !addsUp && !isNamed)
            return null;

        var isLabelled = isNamed || row.ToRow().Cells.Any(cell => RowsBesideRecords.IsBareTotalLabel(cell.Text));
        var signs = new Signs(added, addsUp, isFormula, standsOut, hasNewId, isNamed, isLabelled);
        if (isOfCharges)
            return JudgeCharge(record, signs);
        return ByWordsOrType(signs) ?? ByAmountAlone(record, figures, signs, coversBlock: start == blockStart);
    }

    /// <summary>
    /// The subtotal of a single row repeats its amount. That counts only after another subtotal, or under a group's
    /// name.
    /// </summary>
    private bool RepeatsOnlyRowOfBlock(SummedRow figures, int? start, int added)
    {
        if (added != 1 || start != blockStart)
            return false;
        return blockStart > 0 || (NamesAGroup(figures) && figures.Batch == last?.Figures.Batch);
    }

    /// <summary>The haulage of all the fuel above is a charge of its own, though its quantity is their sum.</summary>
    private RowDoubt? JudgeCharge(Row record, Signs signs)
    {
        var isSurelySum = signs is { IsFormula: true } or { AddsUp: true, HasNewId: true };
        if (signs.IsLabelled && isSurelySum && IsLikeTheLast(record))
            return Surely($"it is called a total, and {signs.Cause}", "rename it");
        return signs is { IsFormula: true } or { AddsUp: true, IsLabelled: true } or { AddsUp: true, StandsOut: true }
            ? Perhaps(signs.Cause, "type its amount in plain type, under an id of its own")
            : null;
    }

    private static RowDoubt? ByWordsOrType(Signs signs) =>
        signs switch
        {
            { IsFormula: true } => Surely(signs.Cause, "type its own amount"),
            { IsLabelled: true, HasNewId: true } and ({ AddsUp: true } or { RowsAdded: 1 }) => Surely(
                $"it is called a total, and {signs.Cause}",
                "rename it"
            ),
            { IsLabelled: true, AddsUp: true } => Perhaps(
                $"it is called a total, and {signs.Cause}",
                "write that name out in full"
            ),
            { IsNamed: true } => Perhaps("it is called a total", "give it another id"),
            { StandsOut: true } => Perhaps($"{signs.Cause}, and is in bold", "take the bold off"),
            _ => null,
        };

    /// <param name="coversBlock">Whether it adds up all the rows since the last subtotal.</param>
    private RowDoubt? ByAmountAlone(Row record, SummedRow figures, Signs signs, bool coversBlock)
    {
        if (!figures.HasTicket && coversBlock)
        {
            var remedy =
                record is DeliveryRow ? "give it its weighbridge ticket" : "move it to another place in the table";
            if (last is { Figures.HasTicket: true } || IsBeyondChance(figures.Amount, signs.RowsAdded))
                return Perhaps(signs.Cause, remedy);
        }

        return signs.HasNewId ? ByItsId : null;
    }

    /// <summary>How many records stand before those, just above, that add up to an amount. Null if none do.</summary>
    private int? StartOfRowsAddingUpTo(double amount)
    {
        var (start, sought) = (sums.Count - 2, sums[^1] - amount);
        if (start < 0 || amount <= Rounding || sums[start] < sought - Rounding)
            return null;

        // Nearly always the sum is passed within a few rows, so the search reaches back from the end.
        var reach = 2;
        while (reach < sums.Count && sums[^reach] >= sought - Rounding)
            reach = Math.Min(reach * 4, sums.Count);
        start =
            sums.BinarySearch(sums.Count - reach, reach, sought - Rounding, null) is var found && found < 0
                ? ~found
                : found;
        return sums[start] < sought + Rounding ? start : null;
    }

    private bool IsTotalOfItsBatch(SummedRow figures)
    {
        if (sums.Count <= 2 || !sumsByBatch.TryGetValue(figures.Batch, out var sum))
            return false;
        return Math.Abs(sum - figures.Amount) < Rounding && figures.Amount != last?.Figures.Amount;
    }

    /// <summary>
    /// Two round amounts often make a third, and so do equal bags. Weighed amounts, or many that differ, do not.
    /// </summary>
    private bool IsBeyondChance(double amount, int added)
    {
        var rowsDiffer = added > 1 && Math.Abs(amount - (added * last!.Value.Figures.Amount)) > Rounding;
        return rowsDiffer && (added > 2 || HasOverThreeDigits(amount));
    }

    /// <summary>Zeros at its end do not count, so 12,500 has three digits and 12.46 has four.</summary>
    private static bool HasOverThreeDigits(double amount) =>
        amount.ToString("E8", CultureInfo.InvariantCulture)[..10].TrimEnd('0').Length > "0.00".Length;

    private bool IsLikeTheLast(Row record) =>
        (record, last?.Record) is (EmissionRow total, EmissionRow above)
        && (total.Category, total.Unit, total.FactorKg, total.FactorId, total.Gas)
            == (above.Category, above.Unit, above.FactorKg, above.FactorId, above.Gas);

    /// <summary>What speaks for a row's being a subtotal.</summary>
    /// <param name="RowsAdded">How many of the rows just above add up to its amount.</param>
    /// <param name="AddsUp">Whether its amount is a sum of other rows in a way that a subtotal's would be.</param>
    /// <param name="StandsOut">Whether it is in bold and the record above is not.</param>
    /// <param name="HasNewId">Whether its id is unlike those above.</param>
    /// <param name="IsNamed">Whether such an id calls it a total.</param>
    /// <param name="IsLabelled">Whether its id or any other cell does.</param>
    private readonly record struct Signs(
        int RowsAdded,
        bool AddsUp,
        bool IsFormula,
        bool StandsOut,
        bool HasNewId,
        bool IsNamed,
        bool IsLabelled
    )
    {
        public string Cause =>
            IsFormula ? "its amount is a formula that adds up other rows" : "its amount is the sum of the rows above";
    }
}
