namespace Charledger.Intake.Refusals;

/// <summary>
/// Counts what a PDF draws while it draws it. Pages can share a drawing, and a drawing can repeat others, so the size
/// of the file says nothing of the memory and time that it takes.
/// </summary>
internal sealed class DrawingLimits(CancellationToken cancellation)
{
    public Allowance Bytes { get; } = new(6_000_000, 50_000_000, "bytes of drawing", cancellation);

    public Allowance Letters { get; } = new(100_000, 3_000_000, "letters", cancellation);

    public Allowance Words { get; } = new(20_000, 400_000, "words", cancellation);

    public Allowance Steps { get; } = new(400_000, 5_000_000, "steps of drawing", cancellation);

    public Allowance Annotations { get; } = new(2_000, 20_000, "annotations and form fields", cancellation);

    /// <summary>Each letter is compared with each side of each shape that lies on its line.</summary>
    public Allowance Overlaps { get; } = new(30_000_000, 200_000_000, "overlaps of shapes and letters", cancellation);

    /// <summary>The same limits, with nothing counted.</summary>
    public DrawingLimits Afresh() => new(cancellation);

    public void BeginPage(int number)
    {
        foreach (var allowance in (Allowance[])[Bytes, Letters, Words, Steps, Annotations, Overlaps])
            allowance.BeginPage(number);
    }
}

internal sealed class Allowance(long forPage, long forReport, string things, CancellationToken cancellation)
{
    private long onPage;
    private long inReport;
    private int page;

    public void BeginPage(int number) => (onPage, page) = (0, number);

    /// <exception cref="UnreadableReportException">That passes the limit.</exception>
    public void Spend(long count = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((onPage += count) > forPage)
            throw Passed($"page {page} is over the limit of {forPage:N0} {things} for a page. Send a plainer PDF");
        if ((inReport += count) > forReport)
        {
            throw Passed(
                $"the PDF is over the limit of {forReport:N0} {things} for a report. Split it into several files"
            );
        }
    }

    private static UnreadableReportException Passed(FormattableString what) =>
        new("pdf-too-large", $"{FormattableString.Invariant(what)}, or send the results as CSV.");
}
