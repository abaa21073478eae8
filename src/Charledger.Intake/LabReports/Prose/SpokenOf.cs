using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>Follows which of a report's samples its text is speaking of.</summary>
/// <param name="names">The samples' names, the longest first.</param>
internal sealed class SpokenOf(IReadOnlyList<string> names)
{
    public static SpokenOf Nobody => new([]);

    /// <summary>Those of the last clause that named any.</summary>
    public IReadOnlyList<string> Current { get; set; } = [];

    public List<Range> RangesIn(string text)
    {
        var ranges = new List<Range>();
        foreach (var name in names)
        {
            for (
                var at = text.IndexOf(name, StringComparison.Ordinal);
                at >= 0;
                at = text.IndexOf(name, at + 1, StringComparison.Ordinal)
            )
            {
                var (start, end) = (at, at + name.Length);
                if (
                    StandsAlone(text, start, end)
                    && !ranges.Exists(range => range.Start.Value < end && start < range.End.Value)
                )
                {
                    ranges.Add(start..end);
                }
            }
        }

        return [.. ranges.OrderBy(range => range.Start.Value)];
    }

    /// <summary>The samples that each figure of a clause may be of.</summary>
    public List<IReadOnlyList<string>> OwnersIn(Clause clause)
    {
        var all = NamesAmong(clause.Pieces, clause);
        var namesAfterFigures = clause.Segments.Exists(segment => NamesAmong(segment.Tail, clause).Count > 0);
        var running = namesAfterFigures ? all : Current;
        var owners = new List<IReadOnlyList<string>>();
        foreach (var segment in clause.Segments)
        {
            running = NamesAmong(segment.Lead, clause) is [_, ..] before ? before : running;
            owners.Add(NamesAmong(segment.Tail, clause) is [_, ..] after ? after : running);
        }

        if (clause.Pieces.Any(piece => piece.Is(LabTerm.Respectively)) || all.Count > 1)
            DealOut(owners, clause.Labels);
        Current = all.Count > 0 ? all : Current;
        return owners;
    }

    private static bool StandsAlone(string text, int start, int end) =>
        (start == 0 || !IsOfName(text[start - 1])) && (end == text.Length || !IsOfName(text[end]));

    private static bool IsOfName(char letter) => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '/';

    private static List<string> NamesAmong(Piece[] pieces, Clause clause) =>
        [.. pieces.Where(piece => piece.Kind == PieceKind.Name).Select(clause.TextOf).Distinct()];

    /// <summary>
    /// As many figures of one analyte as there are samples are theirs in order: "22 % and 18 % respectively".
    /// </summary>
    private static void DealOut(List<IReadOnlyList<string>> owners, List<Labelled> labels)
    {
        for (var first = 0; first < labels.Count; first++)
        {
            var length = 1 + labels.Skip(first + 1).TakeWhile(label => label.Tie == Tie.Repeated).Count();
            var samples = owners[first + length - 1];
            if (
                labels[first].Tie == Tie.Repeated
                || length < 2
                || samples.Count != length
                || !owners.GetRange(first, length).TrueForAll(samples.SequenceEqual)
            )
            {
                continue;
            }
            for (var nth = 0; nth < length; nth++)
                owners[first + nth] = [samples[nth]];
        }
    }
}
