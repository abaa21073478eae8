using Charledger.Core;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>From stored tonnes to credits, each figure beside the statement's.</summary>
internal sealed class SummarySheet
{
    private const string TonnesUnit = "t CO2e";

    private readonly Scope scope;
    private readonly Totals totals;
    private readonly ConstantsSheet constants;
    private readonly StoredSheet stored;
    private readonly ChargesSheet charges;
    private readonly Column figure,
        unit,
        recalculated,
        stated,
        difference,
        how;

    public SummarySheet(
        Scope scope,
        Statement statement,
        ConstantsSheet constants,
        StoredSheet stored,
        ChargesSheet charges
    )
    {
        (this.scope, totals, this.constants, this.stored, this.charges) = (
            scope,
            statement.Totals,
            constants,
            stored,
            charges
        );
        Table = new Table("Summary", $"{statement.ProjectName}, period {statement.Period}");
        Table.Sentences.Add(
            $"{statement.Rules.Title}, {statement.DurabilityYears} years. From {statement.Start.Iso()} to {statement.End.Iso()}."
        );
        Table.Sentences.Add(
            statement.Status == StatementStatus.Ready
                ? "The statement is ready."
                : "The statement is BLOCKED and cannot be issued. Its findings say why."
        );
        Table.Sentences.Add(
            "Blue on yellow is an input, grey italics are taken as given, and any other number is a formula. See Notes."
        );
        figure = Table.Text("Figure", 34);
        unit = Table.Text("Unit", 10);
        recalculated = Table.Number("Recalculated", Formats.Exact, 20);
        stated = Table.Number("Statement", Formats.Exact, 20);
        difference = Table.Number("Difference", Formats.Exact, 16);
        how = Table.Prose("How", 80);

        var verdict = Describe(
            "Agrees with the statement",
            "",
            "Yes while no difference passes 0.00001 plus a hundred-millionth of the tonnes stored"
        );
        var first = AddFigures();
        var differences = Table.Since(1)![difference];
        verdict.IsBold = true;
        verdict.Set(
            recalculated,
            $"IF(MAX(MAX({differences}),-MIN({differences}))<=0.00001+{first}*1E-8,\"yes\",\"NO\")"
        );
    }

    public Table Table { get; }

    private Term Discount =>
        constants.Input(
            "Discount_pct",
            scope.Account.DiscountPct!.Value,
            "The discount, in % of a positive net",
            scope.Project.Settings.DiscountPct is null
                ? $"The least under {scope.Methodology.Title}"
                : ConstantsSheet.SettingsFile
        );

    private Term Buffer =>
        constants.Input(
            "Buffer_pct",
            scope.Project.Settings.BufferPct,
            "The buffer, in % of the credits",
            ConstantsSheet.SettingsFile
        );

    /// <returns>The tonnes stored.</returns>
    private Area AddFigures()
    {
        var gross = Tonnes(
            "Stored",
            Sum(stored.Table.All?[stored.Stored]),
            totals.StoredTco2e,
            "The sum over the batches on Stored"
        );
        var baseline = Charged("Baseline", Account.Baseline, totals.BaselineTco2e);
        var counterfactual = Charged("Counterfactual", Account.Counterfactual, totals.CounterfactualTco2e);
        var emissions = Charged("Emissions", Account.Emissions, totals.EmissionsTco2e);
        var net = Tonnes(
            "Net",
            Formula.Of($"{gross}+{baseline}-{counterfactual}-{emissions}"),
            totals.NetTco2e,
            "Stored + baseline − counterfactual − emissions"
        );
        var deduction = scope.Account.Uncertainty is { } uncertainty
            ? DeductUncertainty(uncertainty.Shown, uncertainty.Amount)
            : Tonnes(
                "Deduction",
                Formula.Of($"MAX(0,{net})*{Discount}/100"),
                totals.DeductionTco2e,
                "The discount on a positive net"
            );
        var deficit = Given(
            "Deficit brought in",
            scope.Account.Balance.DeficitIn,
            totals.DeficitInTco2e,
            "Taken as given: what the period before carried out"
        );
        var balance = Tonnes(
            "Balance",
            Formula.Of($"{net}-{deduction}-{deficit}"),
            null,
            "Net − deduction − deficit brought in"
        );
        Tonnes("Deficit carried out", Formula.Of($"MAX(0,-{balance})"), totals.DeficitOutTco2e, "A negative balance");

        var credits = Credits(
            "Credits",
            Whole(balance),
            totals.Credits,
            "The balance, rounded to 6 decimals and then down"
        );
        Table.Lines[^1].IsBold = true;
        var buffer = Credits(
            "Buffer credits",
            BufferOf(credits),
            totals.BufferCredits,
            "The buffer's percentage of the credits, rounded to 6 decimals and then up"
        );
        Credits(
            "Supplier credits",
            Formula.Of($"{credits}-{buffer}"),
            totals.SupplierCredits,
            "Credits − buffer credits"
        );
        if (scope.Methodology.AvoidedAccount == Account.Baseline)
            SplitOffBaseline(Formula.Of($"({net}-{baseline})"), deficit, credits, buffer);
        if (scope.Methodology.AvoidedAccount == Account.Avoidance)
            AddAvoidance(emissions);
        return gross;
    }

    private Area DeductUncertainty(Uncertainty uncertainty, Tco2e amount)
    {
        var sums = stored.Table.All;
        var mass = Tonnes(
            "σ from delivered mass",
            Sum(sums?[stored.MassSigma]),
            null,
            "The sum on Stored: one scale weighs every load, so its errors add up"
        );
        var carbon = Tonnes(
            "σ from carbon",
            Combined(sums?[stored.CarbonSigma]),
            null,
            "The root of the sum of squares on Stored"
        );

        var squares = Formula.Of($"{mass},{carbon}");
        foreach (var (name, sigmas) in charges.Sigmas)
        {
            var charged = Tonnes(
                $"σ from {name}",
                Sum(sigmas),
                null,
                "The sum on Charges: these rows share meters and factors, so their errors add up"
            );
            squares = Formula.Of($"{squares},{charged}");
        }

        var sigma = Tonnes(
            "σ of net",
            Formula.Of($"SQRT(SUMSQ({squares}))"),
            uncertainty.SigmaTco2e,
            "The root of the sum of the squares of those above"
        );

        return uncertainty.Method == UncertaintyMethod.Variance
            ? Tonnes("Deduction", sigma, totals.DeductionTco2e, "One standard deviation of net")
            : Given(
                "Deduction",
                amount,
                totals.DeductionTco2e,
                $"Taken as given: {uncertainty.Draws} Monte Carlo draws from seed {uncertainty.Seed}. It should be near σ of net"
            );
    }

    private void SplitOffBaseline(Term withoutBaseline, Term deficit, Term credits, Term buffer)
    {
        var removals = Credits(
            "Of the credits, removals",
            Whole(Formula.Of($"{withoutBaseline}-MAX(0,{withoutBaseline})*{Discount}/100-{deficit}")),
            totals.RemovalCredits,
            "The credits as they would be without the baseline"
        );
        Credits(
            "Of the credits, avoided emissions",
            Formula.Of($"{credits}-{removals}"),
            totals.BaselineCredits,
            "The rest"
        );
        Credits(
            "Of the buffer, avoided emissions",
            Formula.Of($"{buffer}-{BufferOf(removals)}"),
            totals.BaselineBufferCredits,
            "Buffer credits less the buffer on removals"
        );
    }

    private void AddAvoidance(Term emissions)
    {
        var avoided = Charged("Avoided", Account.Avoidance, null);
        Credits(
            "Avoidance credits",
            Whole(Formula.Of($"({avoided}-{emissions})*(1-{Discount}/100)")),
            totals.AvoidanceCredits,
            "Avoided − emissions, less the discount, rounded like credits. They are never added to removals"
        );
    }

    private static Term Sum(Area? cells) => cells is null ? Formula.Of($"{0}") : Formula.Of($"SUM({cells})");

    private static Term Combined(Area? sigmas) =>
        sigmas is null ? Formula.Of($"{0}") : Formula.Of($"SQRT(SUMSQ({sigmas}))");

    private static Term Whole(Term tonnes) => Formula.Of($"MAX(0,INT(ROUND({tonnes},6)))");

    private Term BufferOf(Term credits) => Formula.Of($"ROUNDUP(ROUND({credits}*{Buffer}/100,6),0)");

    private Area Charged(string name, Account account, double? statement) =>
        Tonnes(
            name,
            Sum(charges.AmountsOf(account)),
            statement,
            charges.AmountsOf(account) is null
                ? "None in this period"
                : $"The sum of the {account.Word()} lines on Charges"
        );

    private Area Tonnes(string name, Term formula, double? statement, string words)
    {
        var line = Describe(name, TonnesUnit, words);
        return Compare(line, line.Set(recalculated, formula), statement);
    }

    private Area Given(string name, Tco2e value, double statement, string words)
    {
        var line = Describe(name, TonnesUnit, words);
        return Compare(line, line.Given(recalculated, value.Value), statement);
    }

    private Area Credits(string name, Term formula, long statement, string words)
    {
        var line = Describe(name, "credits", words);
        line.Format = Formats.Whole;
        return Compare(line, line.Set(recalculated, formula), statement);
    }

    private Area Compare(Line line, Area result, double? statement)
    {
        if (statement is { } value)
            line.Set(difference, $"ROUND({result}-{line.Given(stated, value)},6)");
        return result;
    }

    private Line Describe(string name, string measure, string words)
    {
        var line = Table.AddLine();
        line.Text(figure, name);
        line.Text(unit, measure);
        line.Text(how, words);
        return line;
    }
}
