using System.Text.Json;
using System.Text.Json.Serialization;

namespace Charledger.Core.Labs;

/// <summary>What a laboratory measures. Contents are of dry mass unless the name says otherwise; ratios are molar.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<LabKey>))]
internal enum LabKey
{
    [JsonStringEnumMemberName("moisturePct")]
    MoisturePct,

    [JsonStringEnumMemberName("cOrgPct")]
    COrgPct,

    [JsonStringEnumMemberName("cTotalPct")]
    CTotalPct,

    [JsonStringEnumMemberName("cInorganicPct")]
    CInorganicPct,

    [JsonStringEnumMemberName("hydrogenPct")]
    HydrogenPct,

    [JsonStringEnumMemberName("ashPct")]
    AshPct,

    [JsonStringEnumMemberName("hCorg")]
    HCorg,

    [JsonStringEnumMemberName("oCorg")]
    OCorg,

    [JsonStringEnumMemberName("cAsReceivedPct")]
    CAsReceivedPct,

    [JsonStringEnumMemberName("roMeanPct")]
    RoMeanPct,

    [JsonStringEnumMemberName("roFraction")]
    RoFraction,

    [JsonStringEnumMemberName("roCount")]
    RoCount,

    [JsonStringEnumMemberName("residualFraction")]
    ResidualFraction,

    [JsonStringEnumMemberName("bulkDensityTM3")]
    BulkDensityTM3,

    [JsonStringEnumMemberName("pbMgKg")]
    PbMgKg,

    [JsonStringEnumMemberName("cdMgKg")]
    CdMgKg,

    [JsonStringEnumMemberName("cuMgKg")]
    CuMgKg,

    [JsonStringEnumMemberName("niMgKg")]
    NiMgKg,

    [JsonStringEnumMemberName("hgMgKg")]
    HgMgKg,

    [JsonStringEnumMemberName("znMgKg")]
    ZnMgKg,

    [JsonStringEnumMemberName("crMgKg")]
    CrMgKg,

    [JsonStringEnumMemberName("asMgKg")]
    AsMgKg,

    [JsonStringEnumMemberName("pah8MgKg")]
    Pah8MgKg,

    [JsonStringEnumMemberName("dryBulkDensityTM3")]
    DryBulkDensityTM3,
}

/// <summary>A lab value's names and the range that it can physically take.</summary>
/// <param name="Column">Its column in our own CSV template.</param>
/// <param name="Label">Its name in a sentence.</param>
/// <param name="HigherIsWorse">Whether the higher of two results is the one that earns less.</param>
internal sealed record LabQuantity(
    LabKey Key,
    string Column,
    string Label,
    string Unit,
    double Maximum,
    bool HigherIsWorse
)
{
    private const double PureSubstanceMgKg = 1e6;

    public static IReadOnlyList<LabQuantity> All { get; } =
    [
        new(LabKey.MoisturePct, "moisture_pct", "moisture", "%", 100, true),
        new(LabKey.COrgPct, "c_org_pct", "organic carbon", "%", 100, false),
        new(LabKey.CTotalPct, "c_total_pct", "total carbon", "%", 100, false),
        new(LabKey.CInorganicPct, "c_inorganic_pct", "inorganic carbon", "%", 100, false),
        new(LabKey.HydrogenPct, "hydrogen_pct", "hydrogen", "%", 100, false),
        new(LabKey.AshPct, "ash_pct", "ash", "%", 100, false),
        new(LabKey.HCorg, "h_corg", "H/Corg", "", 4, true),
        new(LabKey.OCorg, "o_corg", "O/Corg", "", 2, true),
        new(LabKey.CAsReceivedPct, "c_as_received_pct", "carbon as received", "%", 100, false),
        new(LabKey.RoMeanPct, "ro_mean_pct", "mean reflectance", "%", 100, false),
        new(LabKey.RoFraction, "ro_fraction", "share of readings at 2 % or more", "", 1, false),
        new(LabKey.RoCount, "ro_count", "number of reflectance readings", "", 1e6, false),
        new(LabKey.ResidualFraction, "residual_fraction", "residual share of organic carbon", "", 1, false),
        new(LabKey.BulkDensityTM3, "bulk_density_t_m3", "bulk density", "t/m³", 2.5, false),
        new(LabKey.PbMgKg, "pb_mg_kg", "lead", "mg/kg", PureSubstanceMgKg, true),
        new(LabKey.CdMgKg, "cd_mg_kg", "cadmium", "mg/kg", PureSubstanceMgKg, true),
        new(LabKey.CuMgKg, "cu_mg_kg", "copper", "mg/kg", PureSubstanceMgKg, true),
        new(LabKey.NiMgKg, "ni_mg_kg", "nickel", "mg/kg", PureSubstanceMgKg, true),
        new(LabKey.HgMgKg, "hg_mg_kg", "mercury", "mg/kg", PureSubstanceMgKg, true),
        new(LabKey.ZnMgKg, "zn_mg_kg", "zinc", "mg/kg", PureSubstanceMgKg, true),
        new(LabKey.CrMgKg, "cr_mg_kg", "chromium", "mg/kg", PureSubstanceMgKg, true),
        new(LabKey.AsMgKg, "as_mg_kg", "arsenic", "mg/kg", PureSubstanceMgKg, true),
        new(LabKey.Pah8MgKg, "pah8_mg_kg", "EFSA-8 PAH", "mg/kg", PureSubstanceMgKg, true),
        new(LabKey.DryBulkDensityTM3, "dry_bulk_density_t_m3", "dry bulk density", "t/m³", 2.5, false),
    ];

    /// <summary>Its key in JSON.</summary>
    public string Name { get; } = JsonSerializer.SerializeToElement(Key).GetString()!;

    public static LabQuantity Of(LabKey key) => All[(int)key];

    /// <summary>Whether a bound may stand for the value, because nothing within it earns less than its own figure.</summary>
    public bool Admits(BoundKind bound)
    {
        var moreEarnsLess = HigherIsWorse || Key is LabKey.HydrogenPct or LabKey.CInorganicPct or LabKey.AshPct;
        return bound == (moreEarnsLess ? BoundKind.Below : BoundKind.Above);
    }
}
