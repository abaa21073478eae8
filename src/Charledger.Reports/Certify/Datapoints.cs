using System.Text.Json.Nodes;
using Charledger.Core;
using Charledger.Core.Batches;
using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;

namespace Charledger.Reports.Certify;

/// <summary>
/// Single figures, for the components of a removal to take as inputs. They carry whatever Certify has no resource of
/// its own for.
/// </summary>
internal sealed class Datapoints(RegistryIds ids, Period period, Product product)
{
    private const string Derived = "DERIVED";
    private const string Reported = "REPORTED";
    private const string Co2e = "kgCO2e";
    private const string Dimensionless = "dimensionless";

    private string Basis => product.CountedDry ? "dry" : "as weighed";

    /// <summary>The four figures of stored = mass × carbon × F × (C to CO2).</summary>
    public IEnumerable<CertifyRequest> OfBatch(BatchStock stock)
    {
        var (sums, batch) = (LoadSums.Of([stock], period), stock.Batch);
        if (sums.Credited <= 0)
            return [];
        var blends = stock.BlendPartsIn(period).Where(part => part.Source == CarbonSource.Blend).ToList();
        var reports = ReportsOn([batch, .. blends.Select(part => part.Blend.Injection)]);
        var records = stock.LoadsIn(period).ToArray().Select(load => load.Row.Source.File).Distinct().ToList();
        var status = stock.AssessedFor(period).Status.Word();
        var massUncertainty = sums.Uncertainty.Value > 0 ? sums.Uncertainty : (Percent?)null;
        var carbonSigma = sums.CarbonSigma > 0 ? sums.Carbon.Value * sums.CarbonSigma / sums.Stored : (double?)null;
        var mass = CertifyRequest.Kilograms(sums.Credited, massUncertainty);
        var carbon = CertifyRequest.Quantity(sums.Carbon.Value, Dimensionless, carbonSigma);
        var durable = CertifyRequest.Quantity(sums.DurableFraction.Value, Dimensionless);
        var stored = CertifyRequest.Kilograms(sums.Stored, unit: Co2e);
        var inBlends = blends.Count > 0 ? ", and with the carbon of each sampled blend that counts" : "";
        var ofCarbon = $"{status}, as a share of its mass ({Basis}), after any clamping{inBlends}";
        var ofDurable = $"over {period.DurabilityYears} years, as the mean weighted by carbon";
        return
        [
            Figure("mass", "Credited mass", mass, $"{Basis}, after stock cuts and losses", records),
            Figure("carbon", "Carbon content", carbon, ofCarbon, reports),
            Figure("durable-fraction", "Durable fraction", durable, ofDurable, reports),
            Figure("stored", "CO2e stored", stored, "before any charge or deduction", [.. records, .. reports]),
        ];

        CertifyRequest Figure(string key, string name, JsonObject quantity, string words, List<string> files) =>
            Of(
                [period.Id, "batch", batch.Id.Text, key],
                $"{name}, batch {batch.Id}",
                Derived,
                quantity,
                $"{name} of batch {batch.Id} in period {period.Id}: {words}.",
                files,
                day: null
            );
    }

    public CertifyRequest OfMeasurement(Measurement measurement)
    {
        var (sample, value) = (measurement.Sample.Row, measurement.Sample.Values[product.Carbon]);
        var origin = sample.BatchId.IsEmpty ? $"injection {sample.DeliveryId}" : $"batch {sample.BatchId}";
        return Of(
            ["sample", sample.SampleId.Text, "carbon"],
            $"Carbon content, sample {sample.SampleId}",
            Reported,
            CertifyRequest.Quantity(measurement.Carbon.AsFraction.Value, Dimensionless),
            $"The {LabQuantity.Of(product.Carbon).Label} of sample {sample.SampleId} from {origin} ({value.File}, {value.Source}).",
            [value.File],
            sample.Date
        );
    }

    /// <summary>The carbon that counts for a sampled injection, of which some mass is credited.</summary>
    public CertifyRequest OfBlend(InjectedBlend blend)
    {
        var (injection, carbon) = (blend.Injection, blend.Carbon!.Value.AsFraction.Value);
        var isOwn = blend.Source == CarbonSource.Blend;
        var sigma = isOwn ? carbon * UncertainInput.RelativeError(injection) : 0;
        var origin = isOwn ? "the mean of its own samples" : "its batches' own, since its samples give no less";
        return Of(
            [period.Id, "delivery", injection.Id.Text, "carbon"],
            $"Carbon content, delivery {injection.Id}",
            Derived,
            CertifyRequest.Quantity(carbon, Dimensionless, sigma > 0 ? sigma : null),
            $"Carbon content of injection {injection.Id}, as a share of its mass ({Basis}): {origin}.",
            ReportsOn(isOwn ? [injection] : injection.Batches),
            blend.Parts[0].Load.Row.Date
        );
    }

    public CertifyRequest OfLoad(BatchStock stock, Load load)
    {
        var row = load.Row;
        return Of(
            ["delivery", row.DeliveryId.Text, stock.Batch.Id.Text, "mass"],
            $"Credited mass, delivery {row.DeliveryId}",
            Derived,
            CertifyRequest.Kilograms(load.Credited.Value, row.UncertaintyPct),
            $"The {product.Name} of batch {stock.Batch.Id} that delivery {row.DeliveryId} took to {row.EndUse.Word()}, {Basis} ({row.Source}).",
            [row.Source.File],
            row.Date
        );
    }

    /// <param name="repeat">How many charges before it share its id, as an emission and a flue row may.</param>
    public CertifyRequest OfCharge(DueCharge due, int repeat)
    {
        var charge = due.Charge;
        var factors = string.Join(" × ", charge.Factors.Select(factor => $"{factor.Value.Show(9)} {factor.Name}"));
        var shared =
            due.SharedFraction == Fraction.All
                ? ""
                : $", of which the product bears {due.SharedFraction.Value.Show(6)}";
        return Of(
            [period.Id, "charge", charge.Id, .. repeat > 0 ? [$"{repeat + 1}"] : Array.Empty<string>()],
            $"{charge.Category}, {charge.Id}",
            Derived,
            CertifyRequest.Kilograms(due.Amount.Value, charge.UncertaintyPct, Co2e),
            $"What period {period.Id} bears of {charge.Id} ({charge.Account.Word()}; {charge.Source}): {factors}, {charge.Timing.Description}{shared}.",
            [charge.Source.File],
            day: null
        );
    }

    private static List<string> ReportsOn(IEnumerable<Sampled> sampled) =>
        [.. from each in sampled from sample in each.Samples from value in sample.Values.Values select value.File];

    private CertifyRequest Of(
        string[] names,
        string name,
        string type,
        JsonObject quantity,
        string description,
        IEnumerable<string> files,
        DateOnly? day
    ) =>
        ids.InProject(names)
            .With("display_name", CertifyRequest.DisplayName(name))
            .With("type", type)
            .With("quantity", quantity)
            .With("description", description)
            .With("measured_at", day is { } known ? CertifyRequest.Instant(known) : null)
            .With("source_ids", ids.Sources(files));
}
