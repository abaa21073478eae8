using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;

namespace Charledger.Intake.LabReports.Statuses;

/// <summary>Statuses and signs on lines that stand under no header.</summary>
internal static partial class LooseStatuses
{
    private const int LongestKey = 30;

    /// <summary>
    /// A sign in a cell of its own belongs to the number after it, or else to the last one before it.
    /// </summary>
    public static ReportLine WithSigns(ReportLine line)
    {
        var cells = line.Cells.ToList();
        for (var at = cells.Count - 1; at > 0; at--)
        {
            var sign = cells[at].Text == "U" ? "<" : StatusWords.SignIn(cells[at].Text);
            if (sign is null)
                continue;
            var figure =
                cells.ElementAtOrDefault(at + 1)?.IsNumber == true
                    ? at + 1
                    : cells.FindLastIndex(at, cell => cell.IsNumber);
            var mayBeAccreditation = cells[at].Text == "U" && line.Part.IsPage;
            if (figure < 0 || mayBeAccreditation || !char.IsAsciiDigit(cells[figure].Text[0]))
                continue;

            // In "Lead | 12 | Cadmium | ND" the last cell is a result of its own.
            var isResultOfItsOwn =
                figure < at
                    ? cells[(figure + 1)..at].Exists(cell => !cell.Meaning.Qualifies)
                    : figure > at && cells[at].Figure is not null;
            if (isResultOfItsOwn)
                continue;

            cells[figure] = cells[figure].Signed(sign);
            cells.RemoveAt(at);
        }

        return cells.Count == line.Cells.Count ? line : line with { Cells = cells };
    }

    /// <summary>What the cells after a result's label say of it.</summary>
    public static Status? Beside(ReportCell label, ReportLine line) =>
        line
            .Cells.Where(cell => cell.Left >= label.Right && !cell.IsNumber)
            .TakeWhile(cell => !cell.Meaning.IsLabel)
            .Select(StatusIn)
            .Aggregate((Status?)null, Status.Graver);

    /// <summary>Fields such as "Status: void" and "Accepted | no", and notes that take a result back.</summary>
    public static IEnumerable<Notice> NoticesIn(ReportLine line)
    {
        foreach (var (at, cell) in line.Cells.Index().Where(each => each.Item.Figure is null))
        {
            foreach (var status in FieldAt(at, line))
                yield return new(status, IsOfAll: true);

            if (StatusWords.HasMisgiving(cell))
                yield return new(new(Verdict.Doubted, cell), IsOfAll: true);

            // A footnote's mark may stand in a cell of its own.
            if (StatusWords.Retracts(cell))
            {
                yield return new(
                    new(Verdict.Doubted, at == 1 && line.Cells[0].Text.Length < 4 ? line.Cells[0].Then(cell) : cell),
                    IsOfAll: false
                );
            }
        }
    }

    /// <summary>An R beside a figure may be the qualifier for "rejected".</summary>
    private static Status? StatusIn(ReportCell remark)
    {
        var verdict = remark.Text == "R" ? Verdict.Doubted : StatusWords.OfRemark(remark);
        return verdict is null ? null : new(verdict.Value, remark);
    }

    private static IEnumerable<Status> FieldAt(int at, ReportLine line)
    {
        var cell = line.Cells[at];
        if (
            KeyAndValue().Match(cell.Text) is { Success: true } field
            && cell.Slice(field.Groups["key"]) is { } key
            && cell.Slice(field.Groups["value"]) is { } value
        )
        {
            return StatusesOf(key, [value]);
        }

        // Above samples that stand side by side, a key has a value for each.
        var values = line
            .Cells.Skip(at + 1)
            .TakeWhile(each => !each.Text.Contains(':', StringComparison.Ordinal))
            .TakeWhile((each, nth) => nth == 0 || (at == 0 && MayBeFurtherValue(each)));
        return at == 0 || cell.IsKey ? StatusesOf(cell, values) : [];
    }

    private static bool MayBeFurtherValue(ReportCell cell) =>
        StatusWords.Answer(cell.Text) is not null || cell.Meaning is { Field: null, IsRole: false };

    private static IEnumerable<Status> StatusesOf(ReportCell key, IEnumerable<ReportCell> values)
    {
        var kind = key.Text.Length > LongestKey ? StatusKind.None : StatusHeadings.KindOf(key.Text);
        foreach (var value in values.TakeWhile(_ => kind is not (StatusKind.None or StatusKind.Remark)))
        {
            var isAnswer = !value.IsNumber && StatusWords.Answer(value.Text) is not null;
            var readAs = kind switch
            {
                // At the foot of a certificate, "Validation" and "Approved" are followed by a name.
                StatusKind.Status when key.Text.Contains("sta", StringComparison.OrdinalIgnoreCase) => kind,
                StatusKind.Keeps or StatusKind.Approves or StatusKind.Drops when isAnswer => kind,
                StatusKind.Status or StatusKind.Approves => StatusKind.Signature,
                StatusKind.Qualifier when value.Text == "R" => kind,
                _ => StatusKind.None,
            };
            if (CellStatus.Of(value, readAs).Verdict is >= Verdict.Unknown and var verdict)
                yield return new(verdict, value, key);
        }
    }

    /// <summary>The value ends where another field begins.</summary>
    [GeneratedRegex(@"^(?<key>[^:]+): (?<value>.+?)(?:$|[;|·,] | [-–] | \S+: )")]
    private static partial Regex KeyAndValue();
}
