using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Charledger.Core;
using Charledger.Core.Records;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Doubts;

namespace Charledger.Intake.Proposals;

/// <summary>What a column is to its operator, whatever kind of record it ends up in.</summary>
[JsonConverter(typeof(KebabCase<ColumnRole>))]
internal enum ColumnRole
{
    Unrelated,
    Date,
    Start,
    End,
    BurnDate,
    Batch,
    Run,
    Kiln,
    Shift,
    Process,
    Feedstock,
    Sample,
    SampleTaken,
    Load,
    Ticket,
    Uuid,
    Gross,
    Tare,
    Amount,
    Pieces,
    AmountOfOne,
    Lost,
    Unit,
    Moisture,
    FeedMoisture,
    Temperature,
    SoilTemperature,
    Density,
    Product,
    Direction,
    Customer,
    Use,
    Field,
    Place,
    Latitude,
    Longitude,
    Photo,
    Distance,
    Vehicle,
    Origin,
    EmptyReturn,
    Onward,
    Lifetime,
    Material,
    Item,
    Consumption,
    CostCentre,
    Money,
    Reading,
    Invoice,
    Shares,
}

/// <summary>
/// Gives each column of a table the first role in <c>roles.txt</c> that its header and its cells fit.
/// </summary>
internal sealed class ColumnRoles
{
    private static readonly IReadOnlyList<Clue> Clues = [.. ReadClues()];

    private readonly ILookup<ColumnRole, OperatorColumn> byRole;

    private readonly Dictionary<OperatorColumn, int> ranks;

    public ColumnRoles(OperatorTable table)
    {
        var found = (
            from column in table.Columns
            where column.Shape != CellShape.Empty
            let clue = Clues.FirstOrDefault(clue => clue.Fits(column))
            where clue is not null || NamesGoods(column)
            let rank = clue?.Line ?? int.MaxValue
            orderby rank, column.Place
            select (Role: clue?.Role ?? ColumnRole.Product, Column: column, Rank: rank)
        ).ToList();

        // Beside a price and a quantity, "Amount" and "Net" are sums of money.
        var isOfMoney =
            found.Exists(each => each.Role == ColumnRole.Money)
            && !found.Exists(each => each.Role == ColumnRole.Tare)
            && found.Exists(each =>
                each.Role is ColumnRole.Amount or ColumnRole.Consumption && !MayBeMoney(each.Column)
            );
        found.RemoveAll(each => isOfMoney && MayBeMoney(each.Column));
        byRole = found.ToLookup(each => each.Role, each => each.Column);
        ranks = found.ToDictionary(each => each.Column, each => each.Rank);
    }

    /// <summary>The likeliest column for a role.</summary>
    public OperatorColumn? this[ColumnRole role] => byRole[role].FirstOrDefault();

    public IEnumerable<OperatorColumn> All(ColumnRole role) => byRole[role];

    /// <summary>The column that says what each row is of, even if it is an invoice's description.</summary>
    public OperatorColumn? OfGoods =>
        this[ColumnRole.Product] ?? this[ColumnRole.Material] ?? All(ColumnRole.Item).FirstOrDefault(NamesProduct);

    /// <summary>A kiln programme may give each burn a "batch code". Its batches are then many burns.</summary>
    public bool CallsEachBurnABatch =>
        this[ColumnRole.Batch] is { IsNearlyUnique: true }
        && this[ColumnRole.Kiln] is { Values.Count: > 1 }
        && HasAny(ColumnRole.Uuid);

    /// <summary>Lower for a column whose header fits its role more surely.</summary>
    public int RankOf(OperatorColumn column) => ranks[column];

    public bool HasAny(params ColumnRole[] roles) => roles.Any(byRole.Contains);

    private static bool MayBeMoney(OperatorColumn column) =>
        column.Words is "amount" or "net" or "gross" or "total" or "netto" or "brutto";

    /// <summary>Whatever its header, a column that says "biochar" in many rows is about what they carry.</summary>
    private static bool NamesGoods(OperatorColumn column) =>
        column is { Shape: CellShape.Text, IsMostlyFilled: true, IsNearlyUnique: false } && NamesProduct(column);

    private static bool NamesProduct(OperatorColumn column) =>
        column.Values.Any(value => Products.Of(value) is Goods.Biochar or Goods.BioOil);

    private static IEnumerable<Clue> ReadClues()
    {
        using var text = new StreamReader(
            typeof(ColumnRoles).Assembly.GetManifestResourceStream(typeof(ColumnRoles), "roles.txt")!
        );
        foreach (var (number, line) in text.ReadToEnd().Split('\n').Index())
        {
            if (
                line.StartsWith('#')
                || line.Split(':', 2, StringSplitOptions.TrimEntries) is not [var head, var pattern]
            )
            {
                continue;
            }
            var words = head.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            yield return new(
                number,
                Enum.GetValues<ColumnRole>().Single(role => role.Word() == words[0]),
                [.. words.Skip(1).Select(shape => Enum.Parse<CellShape>(shape, ignoreCase: true))],
                new(pattern, RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)
            );
        }
    }

    private sealed record Clue(int Line, ColumnRole Role, CellShape[] Shapes, Regex Header)
    {
        public bool Fits(OperatorColumn column) =>
            Shapes.Contains(column.Shape) && Header.IsMatch(column.Words) && SuitsUnitOf(column);

        /// <summary>"Pflanzenkohle feucht (kg)" is an amount, and "Kohle (%)" is none.</summary>
        private bool SuitsUnitOf(OperatorColumn column) =>
            Role switch
            {
                ColumnRole.Moisture or ColumnRole.FeedMoisture => HeaderUnits.In(column.Name, CommonColumns.Amount)
                    is null,
                ColumnRole.Amount or ColumnRole.Consumption => !column.Name.Contains('%', StringComparison.Ordinal),
                _ => true,
            };
    }
}
