using System.Text.Json.Serialization;
using static Charledger.Core.Labs.LabUnits;

namespace Charledger.Core.Labs;

/// <summary>
/// Every value that a laboratory measures, each declared once. The reader of reports, the CSV template, the checks of
/// range and the pages all follow from these declarations. Contents are of dry mass unless the name says otherwise,
/// and ratios are molar.
/// </summary>
/// <remarks>
/// No rule depends on their order, but values are listed and stored in it, so add a new one at the end.
/// </remarks>
[JsonConverter(typeof(JsonStringEnumConverter<LabKey>))]
internal enum LabKey
{
    [JsonStringEnumMemberName("moisturePct")]
    [LabQuantity("moisture_pct", "moisture", Pct, LabGroup.Composition, LessFavourable.Higher, Terms = "moisture")]
    MoisturePct,

    [JsonStringEnumMemberName("cOrgPct")]
    [LabQuantity(
        "c_org_pct",
        "organic carbon",
        Pct,
        LabGroup.Composition,
        LessFavourable.Lower,
        Terms = "carbon organic"
    )]
    COrgPct,

    [JsonStringEnumMemberName("cTotalPct")]
    [LabQuantity(
        "c_total_pct",
        "total carbon",
        Pct,
        LabGroup.Composition,
        LessFavourable.Lower,
        Terms = "carbon total"
    )]
    CTotalPct,

    [JsonStringEnumMemberName("cInorganicPct")]
    [LabQuantity(
        "c_inorganic_pct",
        "inorganic carbon",
        Pct,
        LabGroup.Composition,
        LessFavourable.HigherIndirectly,
        Terms = "carbon inorganic"
    )]
    CInorganicPct,

    [JsonStringEnumMemberName("hydrogenPct")]
    [LabQuantity(
        "hydrogen_pct",
        "hydrogen",
        Pct,
        LabGroup.Composition,
        LessFavourable.HigherIndirectly,
        Terms = "hydrogen"
    )]
    HydrogenPct,

    [JsonStringEnumMemberName("ashPct")]
    [LabQuantity("ash_pct", "ash", Pct, LabGroup.Composition, LessFavourable.HigherIndirectly, Terms = "ash")]
    AshPct,

    [JsonStringEnumMemberName("hCorg")]
    [LabQuantity(
        "h_corg",
        "H/Corg",
        NoUnit,
        LabGroup.Composition,
        LessFavourable.Higher,
        Terms = "hydrogenToCarbon organic",
        Maximum = 4
    )]
    HCorg,

    [JsonStringEnumMemberName("oCorg")]
    [LabQuantity(
        "o_corg",
        "O/Corg",
        NoUnit,
        LabGroup.Composition,
        LessFavourable.Higher,
        Terms = "oxygenToCarbon organic",
        Maximum = 2
    )]
    OCorg,

    [JsonStringEnumMemberName("cAsReceivedPct")]
    [LabQuantity(
        "c_as_received_pct",
        "carbon as received",
        Pct,
        LabGroup.Composition,
        LessFavourable.Lower,
        Terms = "carbon asReceived bioOil"
    )]
    CAsReceivedPct,

    [JsonStringEnumMemberName("roMeanPct")]
    [LabQuantity(
        "ro_mean_pct",
        "mean reflectance",
        Pct,
        LabGroup.Durability,
        LessFavourable.Lower,
        Terms = "reflectance mean"
    )]
    RoMeanPct,

    [JsonStringEnumMemberName("roFraction")]
    [LabQuantity(
        "ro_fraction",
        "share of readings at 2 % or more",
        NoUnit,
        LabGroup.Durability,
        LessFavourable.Lower,
        Terms = "reflectance atLeastTwo",
        Maximum = 1
    )]
    RoFraction,

    [JsonStringEnumMemberName("roCount")]
    [LabQuantity(
        "ro_count",
        "number of reflectance readings",
        NoUnit,
        LabGroup.Durability,
        LessFavourable.Lower,
        Terms = "reflectance count",
        Maximum = 1e6
    )]
    RoCount,

    [JsonStringEnumMemberName("residualFraction")]
    [LabQuantity(
        "residual_fraction",
        "residual share of organic carbon",
        NoUnit,
        LabGroup.Durability,
        LessFavourable.Lower,
        Terms = "carbon residual ofOrganicCarbon",
        Maximum = 1
    )]
    ResidualFraction,

    [JsonStringEnumMemberName("bulkDensityTM3")]
    [LabQuantity(
        "bulk_density_t_m3",
        "bulk density",
        TonnesPerM3,
        LabGroup.Density,
        LessFavourable.Lower,
        Terms = "bulkDensity",
        Maximum = 2.5
    )]
    BulkDensityTM3,

    [JsonStringEnumMemberName("pbMgKg")]
    [LabQuantity(
        "pb_mg_kg",
        "lead",
        MgPerKg,
        LabGroup.Metal,
        LessFavourable.Higher,
        Terms = "lead",
        ReplicateMargin = 10
    )]
    PbMgKg,

    [JsonStringEnumMemberName("cdMgKg")]
    [LabQuantity(
        "cd_mg_kg",
        "cadmium",
        MgPerKg,
        LabGroup.Metal,
        LessFavourable.Higher,
        Terms = "cadmium",
        ReplicateMargin = 0.5
    )]
    CdMgKg,

    [JsonStringEnumMemberName("cuMgKg")]
    [LabQuantity(
        "cu_mg_kg",
        "copper",
        MgPerKg,
        LabGroup.Metal,
        LessFavourable.Higher,
        Terms = "copper",
        ReplicateMargin = 10
    )]
    CuMgKg,

    [JsonStringEnumMemberName("niMgKg")]
    [LabQuantity(
        "ni_mg_kg",
        "nickel",
        MgPerKg,
        LabGroup.Metal,
        LessFavourable.Higher,
        Terms = "nickel",
        ReplicateMargin = 10
    )]
    NiMgKg,

    [JsonStringEnumMemberName("hgMgKg")]
    [LabQuantity(
        "hg_mg_kg",
        "mercury",
        MgPerKg,
        LabGroup.Metal,
        LessFavourable.Higher,
        Terms = "mercury",
        ReplicateMargin = 0.2
    )]
    HgMgKg,

    [JsonStringEnumMemberName("znMgKg")]
    [LabQuantity(
        "zn_mg_kg",
        "zinc",
        MgPerKg,
        LabGroup.Metal,
        LessFavourable.Higher,
        Terms = "zinc",
        ReplicateMargin = 30
    )]
    ZnMgKg,

    [JsonStringEnumMemberName("crMgKg")]
    [LabQuantity(
        "cr_mg_kg",
        "chromium",
        MgPerKg,
        LabGroup.Metal,
        LessFavourable.Higher,
        Terms = "chromium",
        ReplicateMargin = 10
    )]
    CrMgKg,

    [JsonStringEnumMemberName("asMgKg")]
    [LabQuantity(
        "as_mg_kg",
        "arsenic",
        MgPerKg,
        LabGroup.Metal,
        LessFavourable.Higher,
        Terms = "arsenic",
        ReplicateMargin = 2
    )]
    AsMgKg,

    [JsonStringEnumMemberName("pah8MgKg")]
    [LabQuantity(
        "pah8_mg_kg",
        "EFSA-8 PAH",
        MgPerKg,
        LabGroup.OrganicContaminant,
        LessFavourable.Higher,
        Terms = "pah eight"
    )]
    Pah8MgKg,

    [JsonStringEnumMemberName("dryBulkDensityTM3")]
    [LabQuantity(
        "dry_bulk_density_t_m3",
        "dry bulk density",
        TonnesPerM3,
        LabGroup.Density,
        LessFavourable.Lower,
        Terms = "bulkDensity dry",
        Maximum = 2.5
    )]
    DryBulkDensityTM3,

    /// <summary>Dioxins and furans, as their toxic equivalent (TEQ).</summary>
    [JsonStringEnumMemberName("pcddfNgKg")]
    [LabQuantity(
        "pcddf_ng_kg",
        "PCDD/F (TEQ)",
        NgPerKg,
        LabGroup.PollutantSum,
        LessFavourable.Higher,
        Terms = "other pcddf teq",
        Maximum = 1e12
    )]
    PcddfNgKg,

    [JsonStringEnumMemberName("pcbMgKg")]
    [LabQuantity("pcb_mg_kg", "PCB", MgPerKg, LabGroup.PollutantSum, LessFavourable.Higher, Terms = "other pcb total")]
    PcbMgKg,

    [JsonStringEnumMemberName("pah16MgKg")]
    [LabQuantity(
        "pah16_mg_kg",
        "EPA-16 PAH",
        MgPerKg,
        LabGroup.PollutantSum,
        LessFavourable.Higher,
        Terms = "pah sixteen"
    )]
    Pah16MgKg,
}
