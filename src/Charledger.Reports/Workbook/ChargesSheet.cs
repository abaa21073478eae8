using Charledger.Core;
using Charledger.Core.Charges;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Core.Stock;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>Each charge as the product of its factors, and the part of it that the period bears.</summary>
internal sealed class ChargesSheet
{
    private const string ProducedFactor = "dry t produced";

    private readonly Scope scope;
    private readonly ConstantsSheet constants;
    private readonly BatchesSheet? batches;
    private readonly Dictionary<Id, BatchStock> stocks;
    private readonly ChargeShares shares;
    private readonly List<(Column Value, Column Name)> factors;
    private readonly Dictionary<Account, Block> byAccount = [];
    private readonly List<(string Name, Block Lines)> erringTogether = [];
    private readonly Column id,
        account,
        category,
        batchId,
        yieldPct,
        total,
        shared,
        amount,
        uncertainty,
        sigma,
        errsWith,
        timing,
        source,
        citation;

    public ChargesSheet(Scope scope, ConstantsSheet constants, BatchesSheet? batches, StoredSheet stored)
    {
        (this.scope, this.constants, this.batches) = (scope, constants, batches);
        stocks = scope.Stocks.ToDictionary(stock => stock.Batch.Id);
        Table.Sentences.Add(
            scope.ListsCharges
                ? "A whole charge is the product of its factors, on the right. The period bears its share of that. One that wholly waits for a later period is not listed."
                : "The charges are summed, because they pass the row limit."
        );
        id = Table.Text("Charge", 34);
        account = Table.Text("Account", 16);
        category = Table.Text("Category", 18);
        batchId = Table.Text("Batch", 18);
        total = Table.Number("Whole charge (t CO2e)", Formats.Tonnes, 13);
        shares = new ChargeShares(Table, scope, constants, batches, stored);
        shared = Table.Number("Part borne, if shared", Formats.Ratio, 14);
        amount = Table.Number("In the period (t CO2e)", Formats.Tonnes, 14);
        uncertainty = Table.Number("Uncertainty (%)", Formats.AsTyped, 15);
        sigma = Table.Number("σ (t CO2e)", Formats.Tonnes);
        errsWith = Table.Text("Errs with", 24);
        yieldPct = Table.Number("Yield (%)", Formats.AsTyped, 9);
        factors =
        [
            .. Enumerable
                .Range(1, scope.Charges.Select(due => due.Charge.Factors.Count).DefaultIfEmpty().Max())
                .Select(number =>
                    (
                        Table.Number($"Factor {number}", Formats.AsTyped, 13),
                        Table.Text($"What factor {number} is", NameWidth(number - 1))
                    )
                ),
        ];
        timing = Table.Text("How it is timed", 50);
        source = Table.Text("Source", 38);
        citation = Table.Text("Citation", 80);
        foreach (var charges in scope.Charges.GroupBy(due => due.Charge.Account).OrderBy(charges => charges.Key))
            Add(charges);
    }

    public Table Table { get; } = new("Charges", "Charges");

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
        var ofAccount = Table.Lines.Count;
        foreach (var rows in charges.GroupBy(due => scope.Methodology.DeductsUncertainty ? due.Charge.ErrsWith : null))
        {
            var before = Table.Lines.Count;
            AddLines(rows);
            if (rows.Key is not null)
                erringTogether.Add((rows.Key, Table.Since(before)!));
        }

        byAccount[charges.Key] = Table.Since(ofAccount)!;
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
            Formula.Product([.. charge.Factors.Select((factor, index) => AddFactor(line, index, factor, charge))])
        );
        var part = charge.Shared && SharedFraction() is { } fraction ? line.Set(shared, fraction) : null;
        var borne = line.Set(amount, Formula.Product([product, shares.Add(line, due), part]));
        if (scope.Methodology.DeductsUncertainty && charge.MayStateUncertainty)
        {
            line.Optional(uncertainty, charge.UncertaintyPct);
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
        var line = Table.AddLine();
        line.Text(id, name);
        line.Text(account, charge.Account.Word());
        line.Text(category, charge.Category);
        line.Text(batchId, batch.Text);
        if (scope.Methodology.DeductsUncertainty)
            line.Text(errsWith, charge.ErrsWith);

        return line;
    }

    /// <summary>A mass that follows from the batch's own is a formula, since a moisture moves it.</summary>
    private Area AddFactor(Line line, int index, Factor factor, Charge charge)
    {
        var (value, name) = factors[index];
        line.Text(name, factor.Name);
        if (
            !charge.MayStateUncertainty
            && stocks.TryGetValue(charge.BatchId, out var stock)
            && batches?.Find(stock, batches.Produced) is { } produced
        )
        {
            if (factor.Name == ProducedFactor)
                return line.Set(value, produced);
            if (
                stock.Batch.Feedstocks.Find(row =>
                    row.DryT is null && FeedstockCharges.DryMass(row, stock) == factor
                ) is
                { } feedstock
            )
            {
                return line.Set(value, $"{produced}/{line.Input(yieldPct, feedstock.YieldPct!.Value)}*100");
            }
        }

        return line.Input(value, factor.Value);
    }

    /// <summary>Null where the product bears the whole of a shared emission.</summary>
    private Term? SharedFraction()
    {
        if (scope.Account.SharedFraction == Fraction.All || scope.Period.Settings.EnergyMj is not { } energy)
            return null;
        var product = constants.Input(
            "Product_MJ",
            energy.Product,
            "The energy content of the period's product, in MJ",
            ConstantsSheet.SettingsFile
        );
        var others = constants.Input(
            "Co_products_MJ",
            energy.CoProducts,
            "The energy content of its co-products, in MJ",
            ConstantsSheet.SettingsFile
        );
        return Formula.Of($"{product}/({product}+{others})");
    }
}
