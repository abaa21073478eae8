using System.Globalization;
using Charledger.Core.Findings;

namespace Charledger.Core.Records;

/// <summary>
/// Where a row stands: its file's path within the project, its sheet, and its number as a spreadsheet shows it.
/// </summary>
internal readonly record struct RowSource(string File, string? Sheet, int Row)
{
    /// <summary>A finding about this row, whose message begins with the place.</summary>
    public Finding Finding(string code, Severity severity, string message) =>
        new(code, severity, $"{this}: {message}")
        {
            File = File,
            Sheet = Sheet,
            Row = Row,
        };

    public override string ToString() =>
        Sheet is null
            ? string.Create(CultureInfo.InvariantCulture, $"{File}, row {Row}")
            : string.Create(CultureInfo.InvariantCulture, $"{File}, sheet {Sheet}, row {Row}");
}

/// <summary>One line of a table. An optional id that was left out is empty.</summary>
internal abstract record Row
{
    public RowSource Source { get; init; }

    /// <summary>The names of files under <c>evidence/</c>, parted by semicolons.</summary>
    public string? Evidence { get; init; }

    /// <summary>Set while its batch or its load has yet to be found in another table.</summary>
    public LookUp? LookUp { get; init; }
}
