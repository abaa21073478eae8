using Charledger.Core.Checklists;
using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Statements;
using Charledger.Reports.Pages;
using Charledger.Storage.Access;

namespace Charledger.Web.Views;

/// <summary>Each period's summary, charges and findings.</summary>
internal static class StatementLists
{
    private const int MostInputs = 10;
    private const int MostBatches = 100;

    public static void AddTo(
        ProjectView view,
        ProjectCalculation calculation,
        IReadOnlyList<Statement> statements,
        DeveloperRedaction redaction
    )
    {
        view.Add(ViewLists.Periods, statements.Select(Summary), period => period.Id);
        view.Add(
            ViewLists.Checklists,
            statements.Zip(calculation.Project.Periods.Select(calculation.MethodologyOf), Checklist),
            checklist => checklist.Period
        );
        view.Add(ViewLists.Expiries, calculation.Expiries(), expiry => expiry.What);
        foreach (var (period, statement) in calculation.Project.Periods.Zip(statements))
        {
            view.Add(
                ViewLists.ChargesOf(period.Id),
                calculation.AccountOf(period).Charges.Select(DetailLines.Of).OrderByDescending(charge => charge.Tco2e),
                charge => charge.Id,
                charge => $"{charge.Account.Word()} {charge.Category} {charge.BatchId} {charge.DeliveryId}"
            );
            view.Add(ViewLists.BatchNetsOf(period.Id), statement.BatchNets, line => line.Id ?? "");
            view.Add(ViewLists.InjectionNetsOf(period.Id), statement.InjectionNets ?? [], line => line.Id ?? "");
            view.Add(ViewLists.StockOf(period.Id), statement.StockEstimates, stock => stock.Id);
            AddFindings(view, reader => ViewLists.FindingsOf(period.Id, reader), statement.Findings, redaction);
        }
    }

    public static void AddFindings(
        ProjectView view,
        Func<Role, ViewList<Finding>> list,
        IReadOnlyList<Finding> findings,
        DeveloperRedaction redaction
    )
    {
        view.Add(list(Role.Registry), findings, finding => finding.Code, Words);
        view.Add(list(Role.Developer), redaction.ForDeveloper(findings), finding => finding.Code, Words);
    }

    public static string Words(Finding finding) => $"{finding.Code} {finding.Severity.Word()} {finding.Message}";

    private static PeriodChecklist Checklist(Statement statement, Methodology methodology) =>
        new(
            statement.Period,
            statement.RequirementMode,
            [.. statement.Requirements.Select(line => line with { Batches = [.. line.Batches.Take(MostBatches)] })]
        )
        {
            TakeEvidence = [.. methodology.Requirements.Where(each => each.TakesEvidence).Select(each => each.Id)],
        };

    private static PeriodSummary Summary(Statement statement) =>
        new(
            statement.Period,
            statement.DurabilityYears,
            statement.Rules,
            statement.Totals,
            statement.ChargeGroups,
            statement.DeferredTco2e,
            statement.Uncertainty is { } all
                ? all with
                {
                    Inputs = [.. all.Inputs.Take(MostInputs)],
                    InputsNotListed = all.InputsNotListed + Math.Max(0, all.Inputs.Count - MostInputs),
                }
                : null,
            statement.Claims
        )
        {
            ProtocolVersion = statement.ProtocolVersion,
            CountsByInjection = statement.InjectionNets is not null,
            HeldLoads = statement.HeldLoads,
            RequirementMode = statement.RequirementMode,
            OpenRequirements =
            [
                .. from line in statement.Requirements.InOrderShown()
                where line.Status != RequirementStatus.Met
                select new OpenRequirement(line.Id, line.Title, line.Status, line.Tco2e),
            ],
        };
}
