using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>
/// Tells whether what is saved with a formula is its result. A program that cannot calculate saves nothing, or a 0, and
/// leaves the work to the spreadsheet that opens the file. A person then sees the true figure, and never the 0.
/// </summary>
internal static class SavedResults
{
    private static readonly CellError Missing = new("a formula saved without its result");
    private static readonly CellError Stale = new("a formula saved with a result that is out of date");

    /// <summary>A program may save a result as it is shown, rounded.</summary>
    private const double Tolerance = 0.01;

    public static bool IsFault(Cell cell) => cell.Text == Missing.Text || cell.Text == Stale.Text;

    /// <summary>Null if the saved value stands.</summary>
    /// <param name="workOut">The formula's value, as far as its own row tells it.</param>
    public static CellError? FaultOf(StoredCell cell, bool awaitsCalculation, Func<object?> workOut)
    {
        if (cell.IsEmpty)
            return Missing;

        var mayBeStandIn = cell.Value is 0.0 or false || cell.Text?.Whole is "" or "0";
        if (!mayBeStandIn && !awaitsCalculation)
            return null;

        return (workOut(), cell.Value) switch
        {
            (double result, double saved) when mayBeStandIn => Math.Abs(result - saved) < 1e-9 ? null : Missing,
            (double result, double saved) => Math.Abs(result - saved) <= Tolerance * Math.Abs(result) ? null : Stale,
            _ when !mayBeStandIn => null,
            (string result, null) when result == cell.Text?.Whole => null,
            (false, false) => null,
            _ => awaitsCalculation ? Missing : null,
        };
    }
}
