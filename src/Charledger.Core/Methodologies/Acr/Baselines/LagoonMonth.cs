using System.Globalization;
using Charledger.Core.Equations;
using Charledger.Core.Loads;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Acr.Baselines;

/// <summary>
/// The COD that would have lain in a lagoon in one month (Eq. 12), and the batches that took it instead.
/// </summary>
internal sealed class LagoonMonth
{
    /// <summary>
    /// Tonnes of COD. It decides only when the baseline is earned, since that follows each batch's loads.
    /// </summary>
    private readonly OrderedDictionary<BatchStock, double> codByBatch = [];

    /// <param name="takers">The batches that the month's inflow went into. With none, it does not count.</param>
    /// <param name="before">The month before. Null where nothing is carried over from it.</param>
    public LagoonMonth(
        LagoonRow row,
        Expression effluentShare,
        List<(BatchStock Stock, double Part)> takers,
        LagoonMonth? before
    )
    {
        Row = row;
        Volume = Figure("volume_m3", row.VolumeM3);
        TemperatureFactor = LagoonEquations.TemperatureFactor(Figure("temp_c", row.TempC), Name);

        var inflow =
            takers.Count > 0 ? LagoonEquations.Inflow(Volume, Figure("cod_t_m3", row.CodTM3), effluentShare) : 0;
        var available = inflow;
        if (before is not null)
        {
            available += LagoonEquations.CarriedOver(before.CodAvailable, before.TemperatureFactor);
            foreach (var (stock, cod) in before.codByBatch)
                codByBatch[stock] = LagoonEquations.CarriedOver(cod, before.TemperatureFactor).Value;
        }

        foreach (var (stock, part) in takers)
            codByBatch[stock] = codByBatch.GetValueOrDefault(stock) + inflow.Value * part;
        CodAvailable = new Equation($"COD available in {Name} (t)", available);
    }

    public LagoonRow Row { get; }

    public string Name => $"{Row.Feedstock} {NameOf(Row)}";

    public RecordedValue Volume { get; }

    public Equation TemperatureFactor { get; }

    public Equation CodAvailable { get; }

    public static DateOnly LastDayOf(LagoonRow row) => row.Month.AddMonths(1).AddDays(-1);

    public static string NameOf(LagoonRow row) => row.Month.ToString("yyyy-MM", CultureInfo.InvariantCulture);

    /// <summary>Each batch's part of the COD available. The parts add up to 1.</summary>
    public List<(BatchStock Stock, double Part)> PartsOfCod()
    {
        var total = codByBatch.Values.Sum();
        return [.. codByBatch.Where(batch => batch.Value > 0).Select(batch => (batch.Key, batch.Value / total))];
    }

    private RecordedValue Figure(string column, double value) =>
        new($"{column} in {Name}", value, Row.Source.ToString());
}
