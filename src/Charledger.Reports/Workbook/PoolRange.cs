using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>Statistics of the measurements between two row numbers.</summary>
/// <param name="Without">The number of a batch whose measurements do not count.</param>
internal sealed record PoolRange(
    MeasurementsSheet Measurements,
    FormulaPart FirstRow,
    FormulaPart LastRow,
    FormulaPart? Without
)
{
    private FormulaPart Batches => this[Measurements.BatchNumber];

    public FormulaPart this[WorksheetColumn column] =>
        Formula.Of($"INDEX({new Area(column)},{FirstRow}):INDEX({new Area(column)},{LastRow})");

    /// <summary>Each value, or the bound that it passes.</summary>
    public static FormulaPart Clamped(FormulaPart values, FormulaPart lower, FormulaPart upper) =>
        Formula.Of($"({values}+({values}<{lower})*({lower}-{values})+({values}>{upper})*({upper}-{values}))");

    public FormulaPart Count(WorksheetColumn column) =>
        Without is null
            ? Formula.Of($"COUNT({this[column]})")
            : Formula.Of($"COUNTIFS({Batches},\"<>\"&{Without},{this[column]},\">=0\")");

    public FormulaPart Mean(WorksheetColumn column) =>
        Without is null ? Formula.Of($"AVERAGE({this[column]})") : Formula.Of($"{Sum(this[column])}/{Count(column)}");

    public FormulaPart Sigma(WorksheetColumn column, FormulaPart count, FormulaPart mean) =>
        Without is null
            ? Formula.Of($"STDEV({this[column]})")
            : Formula.Of(
                $"SQRT(MAX(0,{Sum(Formula.Of($"{this[column]},{this[column]}"))}-{count}*{mean}^2)/({count}-1))"
            );

    public FormulaPart Sum(FormulaPart values) =>
        Without is null
            ? Formula.Of($"SUMPRODUCT({values})")
            : Formula.Of($"SUMPRODUCT(1*({Batches}<>{Without}),{values})");
}
