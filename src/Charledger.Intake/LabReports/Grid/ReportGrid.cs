namespace Charledger.Intake.LabReports.Grid;

/// <summary>A line of a page or a row of a sheet: its cells from left to right, none of them blank.</summary>
/// <param name="Baseline">
/// How far down it stands. On a sheet, this counts the rows that show, and <paramref name="Size"/> is 1.
/// </param>
internal sealed record ReportLine(ReportPart Part, double Baseline, double Size, IReadOnlyList<ReportCell> Cells)
{
    public bool RuleAbove { get; init; }

    public bool HasNumber => Cells.Any(cell => cell.IsNumber);

    public bool HasDecimals => Cells.Any(cell => cell.IsNumber && !cell.Figure!.IsWhole);

    public bool HasFigure => Cells.Any(cell => cell.Figure is not null);

    /// <summary>How far it stands below an earlier line, in ems or rows. Infinite across pages.</summary>
    public double Below(ReportLine above) =>
        Part.Number == above.Part.Number
            ? (Baseline - above.Baseline) / Math.Max(Size, above.Size)
            : double.PositiveInfinity;
}

/// <summary>What a person sees in a report of any format, as lines of cells.</summary>
/// <param name="Stamps">Watermarks, and other text that stands apart from the lines.</param>
internal sealed record ReportGrid(IReadOnlyList<ReportLine> Lines, IReadOnlyList<string> Stamps)
{
    /// <summary>
    /// Its lines with what is struck out or unseen put back, which tells what was left out. Null where nothing was.
    /// </summary>
    public IReadOnlyList<ReportLine>? AsWritten { get; init; }

    public IReadOnlyList<Remark> Remarks { get; init; } = [];

    /// <summary>The delimiter of a text file.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether some of its text was made by character recognition.</summary>
    public bool IsRecognised { get; init; }
}
