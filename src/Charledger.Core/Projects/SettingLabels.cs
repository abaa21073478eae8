using static Charledger.Core.Sources.ProjectLayout;

namespace Charledger.Core.Projects;

/// <summary>What the portal's Set-up calls each key of <c>project.json</c>, so that all messages can call it that too.</summary>
internal static class SettingLabels
{
    private static readonly Dictionary<string, string> ByKey = new()
    {
        ["name"] = "Name",
        ["methodology"] = "Methodology",
        ["start"] = "Start",
        ["bufferPct"] = "Buffer, %",
        ["discountPct"] = "Discount, %",
        ["requirements"] = "Requirements",
        ["methodB"] = "Method B",
        ["drawsPerMonth"] = "Draws for each process in a month",
        ["uncertainty"] = "Uncertainty",
        ["carbonMethods"] = "Other methods for the carbon of bio-oil",
        ["durableFractions"] = "Durable fractions by end use",

        ["periods"] = "Period",
        ["id"] = "Id",
        ["end"] = "Last day",
        ["durabilityYears"] = "Durability",
        ["protocolVersion"] = "Version of the methodology",
        ["energyMj"] = "Energy",
        ["product"] = "Product's energy, MJ",
        ["coProducts"] = "Co-products' energy, MJ",

        ["reading"] = "How files are read",
        ["dateOrder"] = "Dates",
        ["decimalMark"] = "Decimal mark",
        ["labs"] = "Laboratory",
        ["spellings"] = "Spelling",

        ["risk"] = "Risk of reversal",
        ["reversalObservable"] = "1. A reversal can be measured",
        ["impermeableStorage"] = "2. The storage is impermeable",
        ["organicCarbon"] = "3. The carbon is organic",
        ["methaneConditions"] = "4. Conditions could give methane",
        ["naturalDisasters"] = "5. Natural disasters are a risk",
        ["outsideActorPoints"] = "6. Points for outside actors",
        ["trappingMechanisms"] = "7. Trapping mechanisms below ground",
        ["longRecordPoints"] = "8. Points off for a long record",
        ["historyOfReversals"] = "9. There is a history of reversals",
        ["projectFactorPoints"] = "10. Points for the project's own factors",

        ["acr"] = "ACR's baseline",
        ["annexOne"] = "In an Annex I country",
        ["sellsCertificates"] = "Certificates are claimed on its electricity",
        ["regulated"] = "Energy whose emissions are regulated",
        ["climate"] = "Climate",
        ["landfill"] = "Kind of landfill",
        ["bioenergy"] = "Energy that the feedstock would have made",
        ["feedstocks"] = "Feedstock",
        ["parameters"] = "Parameter",
        ["value"] = "Value",
        ["source"] = "Source",
        ["from"] = "Later value",

        ["certify"] = "Certify's ids",
        ["projectId"] = "Project's id",
        ["facilityId"] = "Facility's id",
        ["feedstockTypeIds"] = "Feedstock types",
        ["productionBatchIds"] = "Production batches",
        ["sourceIds"] = "Sources",
        ["sites"] = "Site",
        ["storageLocationId"] = "Storage location's id",
        ["applicationRateTPerHa"] = "Application rate, t/ha",
        ["deliveries"] = "Deliveries",
        ["latitude"] = "Latitude",
        ["longitude"] = "Longitude",
    };

    /// <summary>A key that is somebody's own name for a thing, such as a feedstock's, stays as it is.</summary>
    public static string Of(string key) => ByKey.GetValueOrDefault(key, key);

    /// <param name="keys">Those that lead to a setting, the outermost first.</param>
    public static string Of(IEnumerable<string> keys) => string.Join(": ", keys.Select(Of));

    /// <summary>Where a setting is changed, in the portal and in a folder.</summary>
    /// <param name="path">Such as <c>reading.dateOrder</c>.</param>
    public static string Place(string path) => $"\"{Of(path.Split('.'))}\" in Set-up ({SettingsFile}: {path})";
}
