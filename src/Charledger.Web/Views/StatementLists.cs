using Charledger.Core.Checklists;
using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Reports.Pages;
using Charledger.Storage.Access;

namespace Charledger.Web.Views;

/// <summary>
/// Each period's summary, charges and findings, and the to-do list that the findings of all periods make.
/// </summary>
internal static class StatementLists
{
    private const int MostInputs = 10;
    private const int MostBatches = 100;

    public static void AddTo(
        ProjectView view,
        ProjectCalculation calculation,
        IReadOnlyList<Statement> statements,
        IReadOnlyList<Debt> debts,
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
            AddFindings(reader => ViewLists.FindingsOf(period.Id, reader), statement.Findings);
        }

        var owed = debts.Select(debt => new Finding(
            debt.Code,
            Severity.Warning,
            $"Owed: {debt.Credits.Grouped()} credits. {debt.Message}"
        ));
        List<Finding> todo =
        [
            .. owed.Concat(Todo(statements)).OrderBy(finding => finding.Severity != Severity.Blocking),
        ];
        AddFindings(ViewLists.Todo, todo);
        view.Add(ViewLists.Unbound, Unbound(todo, calculation.Project.Records), sample => sample.Id);

        void AddFindings(Func<Role, ViewList<Finding>> list, IReadOnlyList<Finding> findings)
        {
            view.Add(list(Role.Registry), findings, finding => finding.Code, Words);
            view.Add(
                list(Role.Developer),
                findings.Select(redaction.ForDeveloper).Distinct(),
                finding => finding.Code,
                Words
            );
        }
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

    /// <summary>
    /// What blocks comes first, since it keeps back every tonne. A hold or a requirement that spans periods is one item,
    /// with the tonnes of all.
    /// </summary>
    private static List<Finding> Todo(IEnumerable<Statement> statements) =>
        [
            .. statements
                .SelectMany(statement => statement.Findings)
                .GroupBy(Subject, (_, each) => Together([.. each]))
                .OrderBy(finding => finding.Severity != Severity.Blocking)
                .ThenByDescending(finding => finding.ReleasesTco2e)
                .ThenBy(finding => finding.Severity),
        ];

    private static Finding Subject(Finding finding) =>
        finding.Requirement is null ? finding with { ReleasesTco2e = null } : new(finding.Code, finding.Severity, "");

    /// <summary>A requirement is told as its first period has it, since that is issued first.</summary>
    private static Finding Together(List<Finding> alike)
    {
        var later = alike.Skip(1).Select(finding => finding.Period).OfType<string>().ToList();
        return alike[0] with
        {
            Message = later.Count == 0 ? alike[0].Message : $"{alike[0].Message} It is also unmet in {later.Some(3)}.",
            ReleasesTco2e = alike.Sum(one => one.ReleasesTco2e) is > 0 and var sum ? sum : null,
        };
    }

    private static IEnumerable<UnboundSample> Unbound(IEnumerable<Finding> findings, RecordSet records)
    {
        var rows = records
            .Samples.Select(row => (Id: row.SampleId, row.Source))
            .Concat(
                records.Rejected.Where(row => row.Kind == RecordKind.Samples).Select(row => (Id: row.Key, row.Source))
            )
            .ToLookup(row => row.Id, row => (RowSource?)row.Source);
        return findings
            .Where(finding => finding is { Code: LabResults.UnboundCode, SampleId: not null })
            .Select(finding => new UnboundSample(finding.SampleId!, rows[finding.SampleId!].FirstOrDefault()));
    }
}
