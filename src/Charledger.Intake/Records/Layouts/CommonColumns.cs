using Charledger.Intake.Records.Columns;

namespace Charledger.Intake.Records.Layouts;

/// <summary>The columns that several kinds of table have.</summary>
internal static class CommonColumns
{
    /// <summary>Headers that can mean any table's own id.</summary>
    public const string OwnId = "id, no, nr, number, ref, reference";

    public static readonly IdColumn BatchId = new("batch_id", "batch, lot, production batch, biochar batch, chargen, lote") { Vague = "charge" };

    public static readonly IdColumn ProcessId = new("process_id", "process, production process, prozess, procédé, proceso");

    public static readonly IdColumn Feedstock = new("feedstock", "feedstock type, biomass, biomass type, einsatzstoff, biomasse, biomasa") { Vague = "material" };

    public static readonly TextColumn Citation = new("source", "factor source, citation, quelle, fuente");

    public static readonly NumberColumn Amount = new(
        "amount",
        "net, net weight, net mass, net amount, net wt, quantity, qty, amount delivered, amount produced, quantity delivered, quantity produced, "
            + "netto, nettogewicht, menge, poids net, quantité, peso neto, cantidad",
        UnitSet.Amount)
    {
        Vague = "weight, mass, volume, output, produced, production, biochar produced, biochar weight, biochar mass, gewicht, masse, poids, peso",
        IsAdditive = true,
        TakesUnitAsHeader = true,
    };

    public static readonly NumberColumn Moisture = new("moisture_pct", "moisture, moisture content, water content, wassergehalt, feuchte, humidité, humedad", UnitSet.Percent)
    {
        Vague = "mc, water, h2o",
        Never = 100,
        IsRarelyUnderOne = true,
    };

    public static readonly NumberColumn BulkDensity = new("bulk_density_t_m3", "bulk density, density, schüttdichte, densité, masse volumique, densidad", UnitSet.Density)
    {
        Least = 0.01,
        Most = 2.5,
    };

    public static readonly NumberColumn SoilTemp = new(
        "soil_temp_c",
        "soil temp, soil temperature, mean soil temperature, mean annual soil temperature, bodentemperatur, température du sol, temperatura del suelo",
        UnitSet.Celsius)
    {
        Vague = "temp, temperature, air temp, air temperature",
        Least = -30,
        Most = 45,
    };

    public static readonly NumberColumn Latitude = new("latitude", "lat, gps lat, breitengrad, latitud", UnitSet.Degrees) { Least = -90, Most = 90 };

    public static readonly NumberColumn Longitude = new("longitude", "lon, long, lng, gps lon, längengrad, longitud", UnitSet.Degrees) { Least = -180, Most = 180 };

    public static readonly NumberColumn Uncertainty = new("uncertainty_pct", "uncertainty, unsicherheit, incertitude, incertidumbre", UnitSet.Percent);

    /// <summary>A table's <c>date</c>, with the headers that mean it in that kind of table alone.</summary>
    public static DateColumn DateAlso(string synonyms) => new("date", $"datum, fecha, {synonyms}") { Vague = "day, timestamp, date out, date taken, application date, date applied" };
}
