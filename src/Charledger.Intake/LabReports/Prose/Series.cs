using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>
/// Several figures that follow one label, or one list of labels, and share what is said once of them.
/// </summary>
internal static class Series
{
    /// <param name="figures">Those of one clause, with how each came by its label.</param>
    /// <param name="areReplicates">Whether the clause says that it gives replicates.</param>
    public static IEnumerable<StatedResult> Completed(List<(StatedResult Figure, Tie Tie)> figures, bool areReplicates)
    {
        for (var first = 0; first < figures.Count; )
        {
            var further = figures
                .Skip(first + 1)
                .TakeWhile(each =>
                    each.Tie is Tie.Repeated or Tie.PlaceInList && each.Figure.Standing < Standing.Doubted
                )
                .ToList();
            List<StatedResult> series = [figures[first].Figure, .. further.Select(each => each.Figure)];
            var isOfOneLabel = further.Exists(each => each.Tie == Tie.Repeated);
            foreach (var figure in further.Count == 0 ? series : Completed(series, isOfOneLabel, areReplicates))
                yield return figure;
            first += series.Count;
        }
    }

    private static IEnumerable<StatedResult> Completed(List<StatedResult> series, bool isOfOneLabel, bool areReplicates)
    {
        var areOfSamples =
            series.DistinctBy(figure => figure.Owners is [var only] ? only : null).Count() == series.Count;
        var areAlike =
            areOfSamples || areReplicates || !isOfOneLabel || series.Exists(figure => figure.Said.Has(LabTerm.Mean));
        var bases = series
            .Select(figure => figure.Said.Basis ?? figure.Shared.Basis)
            .OfType<LabTerm>()
            .Distinct()
            .ToList();
        var isClear = areAlike || bases.Count == series.Count;
        LabTerm? basis = areAlike && bases is [var one] && (isOfOneLabel || one == LabTerm.Dry) ? one : null;
        return series.Select(figure =>
            figure with
            {
                Shared = Bases.MeaningOf(figure.Shared.Unit ?? series[^1].Said.Unit, figure.Shared.Basis ?? basis),
                Standing = isClear ? figure.Standing : Standings.Graver(figure.Standing, Standing.Unclear),
            }
        );
    }
}
