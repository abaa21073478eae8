using System.Text.Json.Nodes;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

internal static class EverySetting
{
    private const string Settings = """
        { "formatVersion": 1, "name": "Every setting (invented)", "methodology": "acr-ibi-biochar", "start": "2025-01-01",
          "bufferPct": 2.5, "discountPct": 1, "requirements": "listed", "methodB": true, "drawsPerMonth": 2,
          "uncertainty": "monte-carlo", "durableFractions": { "soil": 0.5 }, "carbonMethods": ["A 1", "B 2"],
          "periods": [{ "id": "2025", "end": "2025-12-31", "durabilityYears": 100, "protocolVersion": "1",
            "requirements": "enforced", "energyMj": { "product": 10, "coProducts": 0 } }],
          "risk": { "reversalObservable": false, "impermeableStorage": true, "organicCarbon": false, "methaneConditions": true,
            "naturalDisasters": true, "outsideActorPoints": 1, "trappingMechanisms": true, "longRecordPoints": 2,
            "historyOfReversals": true, "projectFactorPoints": 1 },
          "acr": { "annexOne": true, "sellsCertificates": false, "regulated": ["oil", "heat"], "climate": "temperate-wet",
            "landfill": "managed", "bioenergy": "heat",
            "parameters": { "gridFactor": { "value": 0.42, "source": "<b>\"Invented\"", "from": { "2026-01-01": 0.39 } } },
            "feedstocks": { "no. 2 straw": { "climate": "tropical-dry", "landfill": "semi-aerobic", "bioenergy": "electricity",
              "parameters": { "burningN2o": { "value": 0.00007, "source": "Invented", "from": { "2026-01-01": 0 } } } } } },
          "certify": { "projectId": "prj_1", "facilityId": "fcl_1", "feedstockTypeIds": { "wood": "ftt_1" },
            "productionBatchIds": { "B.1": "ptb_1" }, "sourceIds": { "labs/north/a.pdf": "src_1" },
            "sites": [{ "storageLocationId": "slc_1", "applicationRateTPerHa": 5, "deliveries": ["D;1", "D2"],
              "latitude": -1.5, "longitude": -36 }, { "storageLocationId": "slc_2" }, { "storageLocationId": "slc_3", "deliveries": [] }] },
          "reading": { "dateOrder": "dmy", "decimalMark": "point", "labs": { "northfield": { "dateOrder": "mdy",
            "decimalMark": "comma", "spellings": { "C-Geh. org.": "cOrgPct dry" } } } } }
        """;

    /// <summary>A project without records, in which each key of the settings is set.</summary>
    public static ProjectFiles In(string project)
    {
        var files = ProjectFiles.In(Cases.Project("rainbow-one-batch"));
        files.Files.Clear();
        files["project.json"] = Settings;
        return files.WithSetting("id", JsonValue.Create(project));
    }
}
