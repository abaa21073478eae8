using System.Globalization;
using Charledger.Testing;

namespace Charledger.Reports.Tests.Workbook;

/// <summary>The cases, changed to reach what none of them does.</summary>
internal static class Variants
{
    /// <summary>Each would be a formula, a wildcard, a comparison or a number to a spreadsheet, or cannot stand in XML.</summary>
    public static IReadOnlyList<string> AwkwardIds { get; } =
    [
        "=1+1",
        "*",
        "?",
        ">0",
        "<>7",
        "007",
        "7",
        "7.0",
        "'quoted",
        "@SUM(A1)",
        "-1",
        "TRUE",
        "_x0041_",
        "<b>&amp;",
        "a\u0001b",
    ];

    public static IReadOnlyDictionary<string, Func<EditedProject>> All { get; } =
        new Dictionary<string, Func<EditedProject>>
        {
            ["own-sample-in-pool"] = () =>
                WithEarlySample(
                    EditedProject.OfCase("isometric-method-b"),
                    "sample_id,c_org_pct,h_corg\nEARLY,83,0.25"
                ),
            ["own-sample-in-reflectance-pool"] = () =>
                WithEarlySample(
                    EditedProject.OfCase("isometric-1000-years"),
                    "sample_id,c_org_pct,h_corg,ro_fraction,ro_count,residual_fraction\nEARLY,83,0.25,0.8,500,0.85"
                ),
            ["isometric-mixed-at-1000-years"] = () =>
                EditedProject
                    .OfCase("isometric-biochar-mixed")
                    .Replace("\"durabilityYears\": 200", "\"durabilityYears\": 1000"),
            ["monte-carlo"] = () =>
                EditedProject.OfCase("isometric-bio-oil").WithSetting("uncertainty", "\"monte-carlo\""),
            ["mapped-temperatures"] = () =>
                EditedProject
                    .OfCase("rainbow-kilns")
                    .With("temperatures.csv", "latitude,longitude,soil_temp_c,source\n1.5,2.5,14,an invented map")
                    .EachRow("records/deliveries", row => (row["latitude"], row["longitude"]) = ("1.5", "2.5")),
            ["nothing-delivered"] = () =>
                EditedProject
                    .OfCase("rainbow-one-batch")
                    .With("records/deliveries.csv", "delivery_id,batch_id,date,amount,unit,end_use"),
            ["many-loads"] = () =>
                EditedProject
                    .OfCase("isometric-low-outliers")
                    .EachRow("records/batches", row => row["amount"] = "40")
                    .With(
                        "records/deliveries-more.csv",
                        string.Join(
                            '\n',
                            Enumerable
                                .Range(0, 120)
                                .Select(load =>
                                    $"M{load},W{21 + load % 10},2025-08-{1 + load / 4:00},1,t,soil,{load / 5},1"
                                )
                                .Prepend("delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c,uncertainty_pct")
                        )
                    ),
            ["laboratory-densities"] = WithLaboratoryDensities,
            ["trips-and-equipment"] = WithTripsAndEquipment,
            ["runs"] = WithRuns,
            ["runs-over-their-batch"] = () => WithRuns().Replace("9000,L", "900000,L"),
            ["awkward-ids"] = WithAwkwardIds,
            ["acr-baselines"] = () => Sample("acr-ibi-biochar"),
            ["enforced-isometric-biochar"] = () => Sample("isometric-biochar"),
            ["enforced-bio-oil"] = () => Sample("isometric-bio-oil"),
            ["enforced-kilns"] = () => Sample("rainbow-distributed-biochar"),
            ["enforced-bicrs"] = () => Sample("rainbow-bicrs-biochar"),
            ["losses-of-held-batches"] = () =>
                Sample("rainbow-distributed-biochar").EachRow("records/feedstocks", row => row["source"] = ""),
            ["sampled-blends"] = WithSampledBlends,
            ["scrambled-isometric"] = () => Scrambled("isometric-biochar-mixed", seed: 1),
            ["scrambled-acr"] = () => Scrambled("acr-ibi-biochar-mixed", seed: 2),
        };

    /// <summary>A variant, or else a case as it is.</summary>
    public static EditedProject Named(string name) =>
        All.TryGetValue(name, out var variant) ? variant() : EditedProject.OfCase(name);

    /// <summary>
    /// The batches' carbon counts for INJ-1 and the blend's for INJ-2. O-04 has no sample, so INJ-3 rests on its own
    /// samples and INJ-4 is held. INJ-5 waits for a result.
    /// </summary>
    public static EditedProject WithSampledBlends() =>
        Sample("isometric-bio-oil")
            .WithSetting("requirements", "\"listed\"")
            .WithSetting("uncertainty", "\"variance\"")
            .Replace("O-04-A,O-04,2025-05-27,", "O-04-A,,2025-07-08,INJ-3")
            .Replace("O-04-B,O-04,2025-05-30,", "O-04-B,,2025-07-08,INJ-3")
            .Replace("O-04-B,41.2", "O-04-B,42.4")
            .With(
                "records/samples-more.csv",
                "sample_id,injection,date\nTANK-1,INJ-1,2025-05-06\nTANK-5,INJ-5,2025-08-02"
            )
            .With("labs/northfield/tank.csv", "sample_id,c_as_received_pct\nTANK-1,41.9")
            .With(
                "records/deliveries-more.csv",
                """
                delivery_id,batch_id,date,amount,unit,end_use
                INJ-4,O-04,2025-08-01,2,t,injection
                INJ-5,O-04,2025-08-02,2,t,injection
                SPILL,O-04,2025-08-03,1,t,loss
                """
            );

    public static EditedProject WithAwkwardIds()
    {
        return All["own-sample-in-pool"]
            ()
            .WithSetting("name", "\"=1+1\"")
            .EachRow("records/", row =>
            {
                foreach (
                    var column in row
                        .Keys.Where(column => column.EndsWith("_id", StringComparison.Ordinal) && column != "sample_id")
                        .ToList()
                )
                {
                    row[column] = Awkward(row[column]);
                }
            });

        static string Awkward(string id) =>
            AwkwardIds.ElementAtOrDefault(int.Parse(id.AsSpan(1), CultureInfo.InvariantCulture) - 1) ?? id;
    }

    /// <summary>Volumes, with each mix of typed, fresh and dry densities, and loads that are wetter or drier than their batch.</summary>
    /// <summary>In two units, and less in all than the batch's own 400 m³.</summary>
    public static EditedProject WithRuns() =>
        EditedProject
            .OfCase("rainbow-kilns")
            .With(
                "records/runs.csv",
                "run_id,batch_id,date,amount,unit,kiln_id,woody\nR1,K1,2025-01-12,90,m3,A,no\nR2,K1,2025-02-12,9000,L,B,"
            );

    private static EditedProject Sample(string name) => new(Repository.PathTo($"samples/{name}"));

    private static EditedProject WithTripsAndEquipment()
    {
        var project = EditedProject.OfCase("isometric-bio-oil");
        var (load, date) = ("", "");
        project = project.EachRow("records/deliveries", row =>
        {
            (load, date) = (row["delivery_id"], row["date"]);
            (row["unit"], row["bulk_density_t_m3"]) = ("bbl", "1.2");
        });
        return project
            .With(
                "records/trips.csv",
                $"""
                trip_id,date,carries,km,tonnes,fuel,unit,factor_id,onward,delivery_id,uncertainty_pct
                T1,{date},product,120 miles,,,,artic-large-tkm-2025,,{load},5
                T2,{date},feedstock,40,,,,rigid-large-km-2025,yes,,
                T3,{date},other,,,25,US gal,diesel-litre-2025,,,10
                """
            )
            .With(
                "records/equipment.csv",
                $"item_id,date,material,quantity,unit,lifetime_years,factor_id,count\nK1,{date},steel,900,lb,30,steel-tonne-2025,4"
            );
    }

    private static EditedProject WithLaboratoryDensities()
    {
        var random = new Random(3);
        return EditedProject
            .OfCase("isometric-biochar-mixed")
            .EachRow("records/batches", row =>
                (row["unit"], row["bulk_density_t_m3"]) = ("m3", OneOf("", "0.25", "0.6"))
            )
            .EachRow("records/deliveries", row =>
                (row["unit"], row["bulk_density_t_m3"], row["moisture_pct"]) = (
                    OneOf("m3", "yd3"),
                    OneOf("", "", "0.3"),
                    OneOf("", "2", "45")
                )
            )
            .EachRow("labs/", row =>
                (row["bulk_density_t_m3"], row["dry_bulk_density_t_m3"]) = (
                    OneOf("", "", "0.33"),
                    OneOf("", "", "", "0.27")
                )
            );

        string OneOf(params string[] values) => values[random.Next(values.Length)];
    }

    /// <summary>Mixes units, end uses, dates and empty cells at random, so that the rules meet in ways that nobody planned.</summary>
    private static EditedProject Scrambled(string name, int seed)
    {
        var random = new Random(seed);
        return EditedProject
            .OfCase(name)
            .EachRow("records/batches", row =>
                Sometimes(
                    row,
                    ("unit", ["dry_t", "m3", "short_ton"]),
                    ("moisture_pct", ["", "0"]),
                    ("bulk_density_t_m3", ["", "0.4"]),
                    ("amount", ["0", "x"])
                )
            )
            .EachRow("records/samples", row => Sometimes(row, ("date", ["2025-01-03", "2025-04-30"])))
            .EachRow("labs/", row => Sometimes(row, ("h_corg", [""]), ("moisture_pct", [""]), ("ro_count", ["100"])))
            .EachRow("records/deliveries", row =>
                Sometimes(
                    row,
                    ("unit", ["kg", "lb", "dry_t", "L", "yd3"]),
                    ("end_use", ["loss", "other", "burial"]),
                    ("lost", ["0.5", "1"]),
                    ("moisture_pct", ["0", "40"]),
                    ("bulk_density_t_m3", ["0.25"]),
                    ("soil_temp_c", ["", "-3", "15.05"]),
                    ("date", ["2025-10-31", "2026-02-28"])
                )
            );

        void Sometimes(Dictionary<string, string> row, params (string Column, string[] Values)[] changes)
        {
            foreach (var (column, values) in changes.Where(_ => random.Next(10) == 0))
                row[column] = values[random.Next(values.Length)];
        }
    }

    /// <summary>Batch W12 is estimated, and this sample of it is dated before its start, inside its own pool's window.</summary>
    private static EditedProject WithEarlySample(EditedProject project, string report) =>
        project
            .With("records/samples-early.csv", "sample_id,batch_id,date\nEARLY,W12,2025-03-20")
            .With("labs/northfield/early.csv", report);
}
