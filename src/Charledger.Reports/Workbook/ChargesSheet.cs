using Charledger.Core;
using Charledger.Core.Charges;
using Charledger.Core.Quantities;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>Each charge as the product of its factors, and the part of it that the period bears.</summary>
internal sealed class ChargesSheet
{
    private readonly WorkbookScope scope;

    private readonly WorkingsSheet workings;
    private readonly ChargeShares shares;
    private readonly List<(WorksheetColumn Value, WorksheetColumn Name)> factors;
    private readonly Dictionary<Account, Block> byAccount = [];
    private readonly List<(string Name, Block Lines)> erringTogether = [];
    private readonly WorksheetColumn id;
    private readonly WorksheetColumn account;
    private readonly WorksheetColumn category;
    private readonly WorksheetColumn batchId;

    private readonly WorksheetColumn total;
    private readonly WorksheetColumn shared;
    private readonly WorksheetColumn amount;
    private readonly WorksheetColumn uncertainty;
    private readonly WorksheetColumn sigma;
    private readonly WorksheetColumn errsWith;
    private readonly WorksheetColumn timing;
    private readonly WorksheetColumn source;
    private readonly WorksheetColumn citation;

    public ChargesSheet(
        WorkbookScope scope,
        ConstantsSheet constants,
        BatchesSheet? batches,
        StoredSheet stored,
        WorkingsSheet workings
    )
    {
        this.scope = scope;

        this.workings = workings;
        Sheet.Sentences.Add(
            scope.ListsCharges
                ? "A whole charge is the product of its factors, on the right. The period bears its share of that. One that wholly waits for a later period is not listed."
                : "The charges are summed, because they pass the row limit."
        );
        id = Sheet.Text("Charge", 34);
        account = Sheet.Text("Account", 16);
        category = Sheet.Text("Category", 18);
        batchId = Sheet.Text("Batch", 18);
        total = Sheet.Number("Whole charge (t CO2e)", Formats.Tonnes, 13);
        shares = new ChargeShares(Sheet, scope, constants, batches, stored);
        shared = Sheet.Number("Part borne, if shared", Formats.Ratio, 14);
        amount = Sheet.Number("In the period (t CO2e)", Formats.Tonnes, 14);
        uncertainty = Sheet.Number("Uncertainty (%)", Formats.AsTyped, 15);
        sigma = Sheet.Number("σ (t CO2e)", Formats.Tonnes);
        errsWith = Sheet.Text("Errs with", 24);
        factors =
        [
            .. Enumerable
                .Range(1, scope.Charges.Select(due => due.Charge.Factors.Count).DefaultIfEmpty().Max())
                .Select(number =>
                    (
                        Sheet.Number($"Factor {number}", Formats.AsTyped, 13),
                        Sheet.Text($"What factor {number} is", NameWidth(number - 1))
                    )
                ),
        ];
        timing = Sheet.Text("How it is timed", 50);
        source = Sheet.Text("Source", 38);
        citation = Sheet.Text("Citation", 80);
        foreach (var charges in scope.Charges.GroupBy(due => due.Charge.Account).OrderBy(charges => charges.Key))
            Add(charges);
    }

    public Worksheet Sheet { get; } = new("Charges", "Charges");

    /// <summary>For each set of rows that err together, its name and their σ.</summary>
    public IEnumerable<(string Name, Area Sigmas)> Sigmas =>
        erringTogether.Select(rows => (rows.Name, rows.Lines[sigma]));

    /// <summary>Null for an account with no charge.</summary>
    public Area? AmountsOf(Account kind) => byAccount.GetValueOrDefault(kind)?[amount];

    private int NameWidth(int factor) =>
        Math.Clamp(
            scope.Charges.Max(due => due.Charge.Factors.ElementAtOrDefault(factor)?.Name.Length ?? 0) + 1,
            12,
            44
        );

    /// <summary>Rows that err together stand together, so that their σ are one range.</summary>
    private void Add(IGrouping<Account, DueCharge> charges)
    {
        var ofAccount = Sheet.Lines.Count;
        foreach (var rows in charges.GroupBy(due => scope.Methodology.DeductsUncertainty ? due.Charge.ErrsWith : null))
        {
            var before = Sheet.Lines.Count;
            AddLines(rows);
            if (rows.Key is not null)
                erringTogether.Add((rows.Key, Sheet.Since(before)!));
        }

        byAccount[charges.Key] = Sheet.Since(ofAccount)!;
    }

    private void AddLines(IEnumerable<DueCharge> charges)
    {
        if (scope.ListsCharges)
        {
            foreach (var due in charges)
                Add(due);
            return;
        }

        var byBatch =
            scope
                .Charges.DistinctBy(due =>
                    (due.Charge.Account, due.Charge.Category, due.Charge.ErrsWith, due.Charge.BatchId)
                )
                .Count() <= scope.RowLimit;
        foreach (
            var group in charges.GroupBy(due => (due.Charge.Category, Batch: byBatch ? due.Charge.BatchId : default))
        )
        {
            AddSum([.. group], group.Key.Batch);
        }
    }

    private void Add(DueCharge due)
    {
        var charge = due.Charge;
        var line = Describe(charge.Id, charge, charge.BatchId);
        line.Text(timing, charge.Timing.Description);
        line.Text(source, charge.Source.ToString());
        line.Text(citation, charge.Citation);
        var product = line.Set(
            total,
            Formula.Product([.. charge.Factors.Select((factor, index) => AddFactor(line, index, factor))])
        );
        var fraction = charge.Shared ? scope.Methodology.SharedFraction(scope.Period) : null;
        var part = fraction is null ? null : workings.Fill(line, shared, fraction);
        var borne = line.Set(amount, Formula.Product([product, shares.Add(line, due), part]));
        if (scope.Methodology.DeductsUncertainty && charge.MayStateUncertainty)
        {
            line.Optional(uncertainty, charge.UncertaintyPct?.Value);
            line.Set(sigma, $"{borne}*{line[uncertainty]}/100");
        }
    }

    private void AddSum(List<DueCharge> group, Id batch)
    {
        var line = Describe($"The sum of {group.Count.Counted("charge")}", group[0].Charge, batch);
        line.Given(amount, group.Sum(due => due.Amount.Value));
        if (scope.Methodology.DeductsUncertainty)
            line.Given(sigma, group.Sum(due => due.Sigma.Value));
    }

    private Line Describe(string name, Charge charge, Id batch)
    {
        var line = Sheet.AddLine();
        line.Text(id, name);
        line.Text(account, charge.Account.Word());
        line.Text(category, charge.Category);
        line.Text(batchId, batch.Text);
        if (scope.Methodology.DeductsUncertainty)
            line.Text(errsWith, charge.ErrsWith);

        return line;
    }

    private Area AddFactor(Line line, int index, ChargeFactor factor)
    {
        var (value, name) = factors[index];
        line.Text(name, factor.Name);
        return workings.Fill(line, value, factor.Expression);
    }
}
