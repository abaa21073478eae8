using Charledger.Core.Quantities;

namespace Charledger.Core.Issuance;

/// <summary>What one project would be issued credits for, and another project credits too.</summary>
/// <param name="Project">The other project.</param>
/// <param name="FirstSamples">
/// The first few of the <paramref name="Samples"/>, as <paramref name="FirstTickets"/> are of the loads.
/// </param>
internal sealed record Overlap(string Project, int Samples, string FirstSamples, int Loads, string FirstTickets)
{
    private const int Named = 3;

    /// <returns>Null where they share nothing.</returns>
    public static Overlap? With(string project, IReadOnlySet<long> theirs, IEnumerable<CreditMark> ours)
    {
        var shared = ours.Where(mark => theirs.Contains(mark.Hash)).ToLookup(mark => mark.IsOfLoad, mark => mark.Name);
        var (samples, tickets) = (shared[false].Distinct().ToList(), shared[true].Distinct().ToList());
        return shared.Count == 0
            ? null
            : new(project, samples.Count, samples.Some(Named), tickets.Count, tickets.Some(Named));
    }

    public string InWords()
    {
        string?[] parts =
        [
            Samples > 0 ? $"{Samples.Counted("sample")} with the same result ({FirstSamples})" : null,
            Loads > 0 ? $"{Loads.Counted("load")} with the same ticket, day and amount ({FirstTickets})" : null,
        ];
        return $"The project {Project} also credits {string.Join(" and ", parts.OfType<string>())}.";
    }
}
