using Charledger.Core;
using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Pages;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>From stored tonnes to credits, each figure beside the statement's.</summary>
internal sealed class SummarySheet
{
    private const string TonnesUnit = "t CO2e";

    private readonly WorkbookScope scope;
    private readonly Totals totals;
    private readonly ConstantsSheet constants;
    private readonly StoredSheet stored;
    private readonly BlendsSheet? blends;
    private readonly ChargesSheet charges;
    private readonly WorksheetColumn figure;
    private readonly WorksheetColumn unit;
    private readonly WorksheetColumn recalculated;
    private readonly WorksheetColumn stated;
    private readonly WorksheetColumn difference;
    private readonly WorksheetColumn how;

    public SummarySheet(
        WorkbookScope scope,
        Statement statement,
        ConstantsSheet constants,
        StoredSheet stored,
        BlendsSheet? blends,
        ChargesSheet charges
    )
    {
        this.scope = scope;
        totals = statement.Totals;
        this.constants = constants;
        this.stored = stored;
        this.blends = blends;
        this.charges = charges;
        Sheet = new Worksheet("Summary", $"{statement.ProjectName}, period {statement.Period}");
        Sheet.Sentences.Add(
            $"{statement.Rules.Title}, {statement.DurabilityYears} years. From {statement.Start.Iso()} to {statement.End.Iso()}."
        );
        Sheet.Sentences.Add(
            statement.Status == StatementStatus.Ready
                ? OutlookWords.Explained(statement)
                : "The statement is BLOCKED and cannot be issued. Its findings say why."
        );
        Sheet.Sentences.Add(
            "Blue on yellow is an input, grey italics are taken as given, and any other number is a formula. See Notes."
        );
        figure = Sheet.Text("Figure", 34);
        unit = Sheet.Text("Unit", 10);
        recalculated = Sheet.Number("Recalculated", Formats.Exact, 20);
        stated = Sheet.Number("Statement", Formats.Exact, 20);
        difference = Sheet.Number("Difference", Formats.Exact, 16);
        how = Sheet.Prose("How", 80);

        var verdict = Describe(
            "Agrees with the statement",
            "",
            "Yes while no difference passes 0.00001 plus a hundred-millionth of the tonnes stored"
        );
        var first = AddFigures();
        var differences = Sheet.Since(1)![difference];
        verdict.IsBold = true;
        verdict.Set(
            recalculated,
            $"IF(MAX(MAX({differences}),-MIN({differences}))<=0.00001+{first}*1E-8,\"yes\",\"NO\")"
        );
    }

    public Worksheet Sheet { get; }

    private FormulaPart Discount =>
        constants.Input(
            "Discount_pct",
            scope.Account.Discount.GetValueOrDefault().Value,
            "The discount, in % of a positive net",
            scope.Project.Settings.DiscountPct is null
                ? $"The least under {scope.Methodology.Title}"
                : ConstantsSheet.SettingsFile
        );

    private FormulaPart Buffer =>
        constants.Input(
            "Buffer_pct",
            scope.Project.Settings.BufferPct,
            "The buffer, in % of the credits",
            ConstantsSheet.SettingsFile
        );

    /// <returns>The tonnes stored.</returns>
    private Area AddFigures()
    {
        var sums = stored.Sheet.All?[stored.Stored];
        var gross = Tonnes("Stored", Sum(sums), totals.StoredTco2e, "The sum over the batches on Stored");
        var baseline = Charged("Baseline", Account.Baseline, totals.BaselineTco2e);
        var counterfactual = Charged("Counterfactual", Account.Counterfactual, totals.CounterfactualTco2e);
        var emissions = Charged("Emissions", Account.Emissions, totals.EmissionsTco2e);
        var net = Tonnes(
            "Net",
            CreditEquations.Net(gross, baseline, counterfactual, emissions),
            totals.NetTco2e,
            "Stored + baseline − counterfactual − emissions"
        );
        var deduction = AddDeduction(net);
        var deficit = Given(
            "Deficit brought in",
            scope.Account.Balance.DeficitIn,
            totals.DeficitInTco2e,
            "Taken as given: what the period before carried out"
        );
        var (credits, buffer) = AddCredits(CreditEquations.Balance(net, deduction, deficit));
        if (scope.Methodology.AvoidedAccount == Account.Baseline || totals.BaselineTco2e > 0)
            SplitOffBaseline((Expression)net - baseline, deficit, credits, buffer);
        if (scope.Methodology.AvoidedAccount == Account.Avoidance)
            AddAvoidance(emissions);
        return gross;
    }

    private Area AddDeduction(Area net) =>
        scope.Account.Uncertainty is { } uncertainty
            ? DeductUncertainty(uncertainty.Shown, uncertainty.Amount)
            : Tonnes(
                "Deduction",
                CreditEquations.Discount(net, Discount),
                totals.DeductionTco2e,
                "The discount on a positive net"
            );

    private (Area Credits, Area Buffer) AddCredits(Expression equation)
    {
        var balance = Tonnes("Balance", equation, null, "Net − deduction − deficit brought in");
        Tonnes(
            "Deficit carried out",
            CreditEquations.DeficitOut(balance),
            totals.DeficitOutTco2e,
            "A negative balance"
        );
        var credits = Credits(
            "Credits",
            CreditEquations.WholeCredits(balance),
            totals.Credits,
            "The balance, rounded to 6 decimals and then down"
        );
        Sheet.Lines[^1].IsBold = true;
        var buffer = Credits(
            "Buffer credits",
            CreditEquations.BufferCredits(credits, Buffer),
            totals.BufferCredits,
            "The buffer's percentage of the credits, rounded to 6 decimals and then up"
        );
        Credits("Supplier credits", (Expression)credits - buffer, totals.SupplierCredits, "Credits − buffer credits");
        return (credits, buffer);
    }

    private Area DeductUncertainty(Uncertainty uncertainty, Tco2e amount)
    {
        var sums = stored.Sheet.All;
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
        if (scope.Account.Blends.Any(blend => blend.Source is not null))
            squares = Formula.Of($"{squares},{SigmaOfBlends()}");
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

    private Area SigmaOfBlends()
    {
        const string Name = "σ from the carbon of blends";
        if (blends?.Sheet.All is { } lines)
            return Tonnes(Name, Combined(lines[blends.Sigma]), null, "The root of the sum of squares on Blends");
        var sigma = UncertainInput.SigmaOf(UncertainInput.OfBlendCarbon(scope.Account.Delivered, scope.Period));
        return Given(Name, new(sigma), null, "Taken as given, because the deliveries are not listed");
    }

    private void SplitOffBaseline(Expression withoutBaseline, Expression deficit, Expression credits, Expression buffer)
    {
        var discount = CreditEquations.Discount(withoutBaseline, Discount);
        var removals = Credits(
            "Of the credits, removals",
            CreditEquations.WholeCredits(CreditEquations.Balance(withoutBaseline, discount, deficit)),
            totals.RemovalCredits,
            "The credits as they would be without the baseline"
        );
        Credits("Of the credits, avoided emissions", credits - removals, totals.BaselineCredits, "The rest");
        Credits(
            "Of the buffer, avoided emissions",
            buffer - CreditEquations.BufferCredits(removals, Buffer),
            totals.BaselineBufferCredits,
            "Buffer credits less the buffer on removals"
        );
    }

    private void AddAvoidance(FormulaPart emissions)
    {
        var avoided = Charged("Avoided", Account.Avoidance, null);
        Credits(
            "Avoidance credits",
            CreditEquations.AvoidanceCredits(avoided, emissions, Discount),
            totals.AvoidanceCredits,
            "Avoided − emissions, less the discount, rounded like credits. They are never added to removals"
        );
    }

    private static FormulaPart Sum(Area? cells) => cells is null ? Formula.Of($"{0}") : Formula.Of($"SUM({cells})");

    private static FormulaPart Combined(Area? sigmas) =>
        sigmas is null ? Formula.Of($"{0}") : Formula.Of($"SQRT(SUMSQ({sigmas}))");

    private Area Charged(string name, Account account, double? statement) =>
        Tonnes(
            name,
            Sum(charges.AmountsOf(account)),
            statement,
            charges.AmountsOf(account) is null
                ? "None in this period"
                : $"The sum of the {account.Word()} lines on Charges"
        );

    private Area Tonnes(string name, Expression equation, double? statement, string words)
    {
        var line = Describe(name, TonnesUnit, words);
        return Compare(line, line.Set(recalculated, constants.FormulaOf(equation)), statement);
    }

    private Area Given(string name, Tco2e value, double? statement, string words)
    {
        var line = Describe(name, TonnesUnit, words);
        return Compare(line, line.Given(recalculated, value.Value), statement);
    }

    private Area Credits(string name, Expression equation, long statement, string words)
    {
        var line = Describe(name, "credits", words);
        line.Format = Formats.Whole;
        return Compare(line, line.Set(recalculated, constants.FormulaOf(equation)), statement);
    }

    private Area Compare(Line line, Area result, double? statement)
    {
        if (statement is { } value)
            line.Set(difference, $"ROUND({result}-{line.Given(stated, value)},6)");
        return result;
    }

    private Line Describe(string name, string measure, string words)
    {
        var line = Sheet.AddLine();
        line.Text(figure, name);
        line.Text(unit, measure);
        line.Text(how, words);
        return line;
    }
}
