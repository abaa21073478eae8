using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Records;

/// <summary>The columns that several kinds of table have.</summary>
internal static class CommonColumns
{
    /// <summary>Headers that can mean any table's own id.</summary>
    public const string OwnId = "id, no, nr, number, ref, reference, record id, record no";

    public static readonly IdColumn BatchId = new(
        "batch_id",
        "batch, lot, production batch, biochar batch, chargen, lote"
    )
    {
        Meaning = "The batch that the row belongs to.",
        Vague = "charge",
        Qualifiers = "biochar production from source parent related linked",
    };

    public static readonly IdColumn ProcessId = new(
        "process_id",
        "process, production process, prozess, procédé, proceso"
    )
    {
        Meaning = "The production process: one feedstock, treated in one way.",
        Vague = "production line, kiln, reactor, anlage",
    };

    public static readonly IdColumn Feedstock = new(
        "feedstock",
        "feedstock type, biomass, biomass type, einsatzstoff, biomasse, biomasa"
    )
    {
        Meaning = "The name of the feedstock.",
        Vague = "material, raw material, input material, rohstoff, matière première, materia prima",
    };

    public static readonly IdColumn ReactorId = new("reactor_id")
    {
        IsLabel = true,
        Meaning = "The reactor that was running.",
        Vague = "reactor, reaktor, réacteur",
    };

    public static readonly DateColumn ValidFrom = new("valid_from", "accredited from, from, start, gültig ab")
    {
        Meaning = "The first day on which it holds.",
    };

    public static readonly DateColumn ValidTo = new(
        "valid_to",
        "valid until, valid through, accredited to, accredited until, to, until, end, expires, expiry, gültig bis"
    )
    {
        Meaning = "The last day on which it holds.",
        LastYear = 9999,
    };

    public static readonly TextColumn Citation = new("source", "factor source, citation, quelle, fuente")
    {
        Meaning = "Where the figures come from.",
        Vague = "reference, origin",
        Qualifiers = "data",
    };

    public static readonly NumberColumn Amount = new(
        "amount",
        "net, net weight, net mass, net amount, net wt, quantity, qty, amount delivered, amount produced, "
            + "quantity delivered, quantity produced, "
            + "netto, nettogewicht, menge, liefermenge, poids net, quantité, peso neto, cantidad",
        UnitSet.Amount
    )
    {
        Meaning = "The net mass or volume, in the row's unit.",
        Vague =
            "weight, mass, volume, output, produced, production, biochar produced, biochar weight, "
            + "biochar mass, batch size, payload, tonnage, gewicht, masse, poids, peso",
        Qualifiers = "net wet fresh biochar output",
        IsAdditive = true,
        TakesUnitAsHeader = true,
    };

    public static readonly NumberColumn Moisture = new(
        "moisture_pct",
        "moisture, moisture content, water content, wassergehalt, feuchte, feuchtigkeit, feuchtegehalt, "
            + "humidité, teneur en eau, humedad",
        UnitSet.Percent
    )
    {
        Meaning = "The water in it, as a share of the wet mass.",
        Vague = "mc, moist, water, h2o, humidity",
        Qualifiers = "biochar mean average avg content taux contenido wet basis wb as received",
        Never = 100,
        IsRarelyUnderOne = true,
    };

    public static readonly NumberColumn DryMatter = new(
        "dry_matter_pct",
        "DM %, solids %, trockensubstanz %, TS %, matière sèche %, materia seca %",
        UnitSet.Percent
    )
    {
        Meaning = "The dry matter, which may be given in place of the moisture.",
        Qualifiers = "total content",
        Never = 0,
        IsRarelyUnderOne = true,
    };

    public static readonly NumberColumn BulkDensity = new(
        "bulk_density_t_m3",
        "bulk density, density, schüttdichte, densité, masse volumique, densidad",
        UnitSet.Density
    )
    {
        Meaning = "The mass of a cubic metre, which turns a volume into a mass.",
        Vague = "bd, bulk dens",
        Qualifiers = "biochar mean average avg fresh wet apparente aparente",
        Least = 0.01,
        Most = 2.5,
    };

    public static readonly NumberColumn SoilTemp = new(
        "soil_temp_c",
        "soil temp, soil temperature, bodentemperatur, bodentemp, température du sol, temperatura del suelo",
        UnitSet.Celsius
    )
    {
        Meaning = "The mean annual temperature of the soil at the place.",
        Vague = "temp, temperature, air temp, air temperature, soil t, tsoil",
        Qualifiers = "mean average avg annual site ground",
        Least = -30,
        Most = 45,
    };

    public static readonly NumberColumn Latitude = new(
        "latitude",
        "lat, gps lat, breitengrad, latitud",
        UnitSet.Degrees
    )
    {
        Meaning = "The latitude of the place, positive to the north.",
        Least = -90,
        Most = 90,
    };

    public static readonly NumberColumn Longitude = new(
        "longitude",
        "lon, long, lng, gps lon, längengrad, longitud",
        UnitSet.Degrees
    )
    {
        Meaning = "The longitude of the place, positive to the east.",
        Least = -180,
        Most = 180,
    };

    public static readonly NumberColumn Uncertainty = new(
        "uncertainty_pct",
        "uncertainty, unsicherheit, messunsicherheit, incertitude, incertidumbre",
        UnitSet.Percent
    )
    {
        Meaning = "The relative uncertainty of the row's figure.",
        Vague = "uncert, unc, scale error, scale accuracy, tolerance",
        Qualifiers = "± relative rel measurement scale weighing weight mass factor 1σ",
        IsOnlyACheck = true,
    };

    public static readonly NumberColumn PyrolysisTemp = new(
        "temp_c",
        "temp, temperature, pyrolysis temp, pyrolysis temperature, temperatur, temperatura",
        UnitSet.Celsius
    )
    {
        Meaning = "The temperature of the pyrolysis.",
        Most = 2000,
    };

    public static readonly WordColumn<bool> Shared = YesOrNo(
        "shared",
        "is shared",
        "Whether the emission is shared with co-products.",
        qualifiers: "with co products coproducts"
    );

    public static readonly TextColumn Evidence = new("evidence", "evidence files")
    {
        Meaning = "The names of files under evidence/ that bear the row out, parted by semicolons.",
    };

    public static (bool Value, string Spellings)[] YesAndNo =>
        [
            (true, "yes, y, true, 1, ja, wahr, oui, vrai, sí, verdadero"),
            (false, "no, n, false, 0, nein, falsch, non, faux, falso"),
        ];

    public static Percent? MoistureIn(RowCells row)
    {
        if (row.OptionalPercentage(Moisture) is { } moisture)
            return moisture;
        return row.OptionalNumber(DryMatter) is { } dry ? new Percent(Math.Round(100 - dry, 12)) : null;
    }

    public static void CheckValidity(RowCells row, DateOnly from, DateOnly? to)
    {
        if (!row.HasFault && to < from)
            row.Fault("out-of-range", ValidTo, "valid_to is before valid_from. Correct one of the dates.");
    }

    /// <summary>A table's <c>date</c>, with the headers that mean it in that kind of table alone.</summary>
    public static DateColumn DateAlso(string synonyms, string meaning) =>
        new("date", $"datum, fecha, {synonyms}")
        {
            Meaning = meaning,
            Vague =
                "day, timestamp, date out, date taken, taken, application date, date applied, applied, invoice date",
        };

    public static WordColumn<bool> YesOrNo(string name, string synonyms, string meaning, string qualifiers = "") =>
        new(name, synonyms, YesAndNo) { Meaning = meaning, Qualifiers = qualifiers };
}
