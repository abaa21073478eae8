using System.Text.Json.Nodes;
using Charledger.Core;
using Charledger.Core.Batches;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Processes;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Reports.Certify;

/// <summary>The three resources that Certify has for biochar alone.</summary>
internal sealed class BiocharRequests(RegistryIds ids)
{
    private const string DryBasis = "mass_fraction_dry_basis";
    private const string Dimensionless = "dimensionless";
    private const string Trace = "mg/kg";

    /// <summary>The lab values for which Certify has a property. Percentages go as fractions.</summary>
    private static readonly (LabKey Key, string Kind, string? Qualifier, string Unit, double Scale)[] Properties =
    [
        (LabKey.COrgPct, DryBasis, "total_organic_carbon", Dimensionless, 0.01),
        (LabKey.CTotalPct, DryBasis, "total_carbon", Dimensionless, 0.01),
        (LabKey.CInorganicPct, DryBasis, "total_inorganic_carbon", Dimensionless, 0.01),
        (LabKey.HydrogenPct, DryBasis, "element_h", Dimensionless, 0.01),
        (LabKey.AshPct, DryBasis, "ash_content", Dimensionless, 0.01),
        (LabKey.MoisturePct, "mass_fraction_wet_basis", "compound_h2o", Dimensionless, 0.01),
        (LabKey.HCorg, "dimensionless_ratio", "hydrogen_to_organic_carbon_ratio", Dimensionless, 1),
        (LabKey.RoFraction, "dimensionless_ratio", "inertinite_fraction", Dimensionless, 1),
        (LabKey.BulkDensityTM3, "bulk_density", null, "kg/m^3", 1000),
        (LabKey.PbMgKg, DryBasis, "element_pb", Trace, 1),
        (LabKey.CdMgKg, DryBasis, "element_cd", Trace, 1),
        (LabKey.CuMgKg, DryBasis, "element_cu", Trace, 1),
        (LabKey.NiMgKg, DryBasis, "element_ni", Trace, 1),
        (LabKey.HgMgKg, DryBasis, "element_hg", Trace, 1),
        (LabKey.ZnMgKg, DryBasis, "element_zn", Trace, 1),
        (LabKey.CrMgKg, DryBasis, "element_cr", Trace, 1),
        (LabKey.AsMgKg, DryBasis, "element_as", Trace, 1),
        (LabKey.Pah8MgKg, DryBasis, "total_8_efsa_pah_excl_loq", Trace, 1),
    ];

    public static bool IsApplied(Load load) => load.Row.EndUse is EndUse.Soil or EndUse.Horticulture;

    /// <summary>
    /// Where two reports disagree, a batch has no measurements here, and must give none to Certify's pools either.
    /// </summary>
    public static IEnumerable<Sample> SamplesOf(Batch batch) =>
        batch.Samples.Where(sample =>
            Properties.Any(property => Counts(sample, property.Key))
            && (sample[LabKey.COrgPct] is null || batch.Measurements.Count > 0)
        );

    public CertifyRequest ProductionBatch(BatchStock stock)
    {
        var (batch, row) = (stock.Batch, stock.Batch.Row!);
        List<Id> feedstocks =
        [
            .. batch
                .Feedstocks.Select(feedstock => feedstock.Feedstock)
                .DefaultIfEmpty(row.Feedstock)
                .Where(name => !name.IsEmpty),
        ];
        List<Id> unknown = [.. feedstocks.Where(name => ids.FeedstockType(name) is null)];
        JsonArray? types =
            feedstocks.Count == 0 || unknown.Count > 0
                ? null
                : [.. feedstocks.Select(ids.FeedstockType).Distinct().Select(id => JsonValue.Create(id))];
        return ids.InFacility("batch", batch.Id.Text)
            .Needs(
                "feedstock_type_ids",
                types,
                feedstocks.Count == 0
                    ? $"Name the feedstock of batch {batch.Id} in batches or feedstocks."
                    : $"Add {unknown.Some()} to {SettingLabels.Place("certify.feedstockTypeIds")}."
            )
            .With("kind", "biochar")
            .With("display_name", CertifyRequest.DisplayName(batch.Id.Text))
            .With("started_at", CertifyRequest.Instant(row.Start))
            .With("ended_at", CertifyRequest.Instant(row.End))
            .Needs(
                "mass",
                stock.Mass.Produced is { } dry ? CertifyRequest.Kilograms(dry.Value) : null,
                stock.Mass.Hold?.Message ?? ""
            );
    }

    public CertifyRequest MeasurementSample(Batch batch, Sample sample) =>
        ids.WithBatch(ids.InProject("sample", sample.Row.SampleId.Text), batch)
            .With("measurement_type", "biochar_production_batch")
            .With("measured_at", CertifyRequest.Instant(sample.Row.Date))
            .With("feedstock_batch_id", null)
            .With("measurement_location_id", null)
            .With("storage_location_id", null)
            .With(
                "values",
                new JsonArray([
                    .. Properties
                        .Where(property => Counts(sample, property.Key))
                        .Select(property => new JsonObject
                        {
                            ["measurement_property"] = new JsonObject
                            {
                                ["quantity_kind"] = property.Kind,
                                ["qualifier"] = property.Qualifier,
                            },
                            ["value"] = CertifyRequest.Quantity(
                                sample[property.Key]!.Value * property.Scale,
                                property.Unit
                            ),
                        }),
                ])
            );

    public CertifyRequest Application(BatchStock stock, Load load)
    {
        var (row, site) = (load.Row, ids.SiteOf(load.Row));

        // A truck carries the water too, so the moisture that was taken out is put back.
        var moisturePct = row.MoisturePct ?? stock.Mass.MoisturePct;
        var fresh = moisturePct is { Value: < 100 } water
            ? CertifyRequest.Kilograms(load.Credited.Value / water.AsFraction.Rest.Value, row.UncertaintyPct)
            : null;
        return ids.WithBatch(ids.InProject("delivery", row.DeliveryId.Text, stock.Batch.Id.Text), stock.Batch)
            .Needs(
                "storage_site_id",
                site?.StorageLocationId,
                $"Add a site that takes delivery {row.DeliveryId} to {SettingLabels.Place("certify.sites")}."
            )
            .Needs(
                "average_application_rate",
                site?.ApplicationRateTPerHa is { } rate ? CertifyRequest.Quantity(rate, "t/ha") : null,
                $"Set the application rate of its site under {SettingLabels.Place("certify.sites")}."
            )
            .With("application_date", row.Date.Iso())
            .Needs(
                "truck_mass_on_arrival",
                fresh,
                $"Give delivery {row.DeliveryId} or its batch a moisture, so that its fresh mass is known."
            )
            .With("truck_mass_on_departure", CertifyRequest.Kilograms(0))
            .With("source_ids", ids.Sources([row.Source.File]));
    }

    /// <summary>
    /// Certify is not told how many readings a reflectance rests on, so one with too few is kept back.
    /// </summary>
    private static bool Counts(Sample sample, LabKey key) =>
        sample[key] is not null
        && (key != LabKey.RoFraction || sample[LabKey.RoCount] >= ReflectanceSamples.LeastReadings.Count);
}
