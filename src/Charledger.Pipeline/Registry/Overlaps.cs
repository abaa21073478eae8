using Charledger.Core;
using Charledger.Core.Issuance;
using Charledger.Core.Statements;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;

namespace Charledger.Pipeline.Registry;

/// <summary>
/// Finds the samples and loads that an issuance would credit, and that another project of the deployment credits too.
/// </summary>
internal sealed class Overlaps(ProjectStates states, Ledgers ledgers, CreditMarks marks)
{
    /// <summary>Stores what a project credits now, and gives marks to each of its issuances that has none.</summary>
    public async Task NoteAsync(ProjectCalculation calculation, Ledger ledger, CancellationToken cancel)
    {
        var current = await OwnThread.RunAsync(() =>
            CreditMark.AllIn(calculation, calculation.Project.Periods).ToList()
        );
        await marks.SaveCurrentAsync(calculation.Project.Settings.Id, current, cancel);
        foreach (var issuance in ledger.Issuances)
            await KeepAsync(calculation, issuance, cancel);
    }

    public Task KeepAsync(ProjectCalculation calculation, PeriodIssuance issuance, CancellationToken cancel)
    {
        var periods = calculation.Project.Periods.Where(period => period.End <= issuance.End);
        return marks.KeepIssuedAsync(
            calculation.Project.Settings.Id,
            issuance,
            () => CreditMark.AllIn(calculation, periods),
            cancel
        );
    }

    /// <summary>For the next issuance: its own period, and whatever has been added to the earlier ones.</summary>
    public async Task<Outcome<Overlap[]>> OfNextAsync(CurrentProject project, Ledger ledger, CancellationToken cancel)
    {
        var others = (await states.ListAsync(cancel)).Where(state => state.Id != project.Id).ToList();
        if (others.FirstOrDefault(Staleness.IsOfAnotherRelease) is { } behind)
        {
            return new Refusal(
                "join-unfinished",
                $"A new release is still reading the project {behind.Id}, which is checked for the same samples and loads. Try again in a few minutes."
            );
        }

        var (calculation, periods) = (project.Calculation, project.Calculation.Project.Periods);
        var issued = await marks.IssuedAsync(project.Id, ledger, cancel);
        List<CreditMark> ours =
        [
            .. CreditMark
                .AllIn(calculation, periods.Take(ledger.Issuances.Count))
                .Where(mark => !issued.Contains(mark.Hash)),
            .. CreditMark.AllIn(calculation, [periods[ledger.Issuances.Count]]),
        ];

        List<Overlap> found = [];
        foreach (var other in others.Select(state => state.Id))
        {
            var theirs = await marks.CurrentAsync(other, cancel);
            theirs.UnionWith(await marks.IssuedAsync(other, (await ledgers.ReadAsync(other, cancel)).Ledger, cancel));
            if (Overlap.With(other, theirs, ours) is { } overlap)
                found.Add(overlap);
        }
        return found.ToArray();
    }
}
