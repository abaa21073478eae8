using Charledger.Core.Batches;
using Charledger.Core.Credits;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Statements;

namespace Charledger.Reports.Certify;

/// <summary>A period as request bodies for Isometric's Certify API (v0). Nothing is sent.</summary>
internal static class CertifyFiles
{
    private const string Repeats =
        "A batch is listed in the period in which it ended and in each that it was delivered in, always with the same reference. Send each reference once.";

    /// <summary>In the order in which to send them. Empty under another registry's methodology.</summary>
    public static IReadOnlyList<CertifyFile> Of(ProjectCalculation calculation, Period period)
    {
        if (calculation.MethodologyOf(period) is not { SubmitsToCertify: true, Product: var product })
            return [];

        var ids = new RegistryIds(calculation.Project.Settings);
        var account = calculation.AccountOf(period);
        var points = new Datapoints(ids, period, product);

        // A batch that is held or still in stock is listed too, because Method B's pools take its samples.
        List<BatchStock> stocks =
        [
            .. calculation.Deliveries.Stocks.Where(stock =>
                stock.Batch.Row is { } row && (period.Takes(row.End) || !stock.LoadsIn(period).IsEmpty)
            ),
        ];
        var loads = account.Delivered.SelectMany(
            stock => stock.LoadsIn(period).ToArray().Where(load => load.Credited.Value > 0),
            (stock, load) => (Stock: stock, Load: load)
        );
        var figures = Figures(account, loads, points);
        return product == Product.Biochar
            ? BiocharFiles(stocks, loads, figures, new BiocharRequests(ids))
            : [BioOilFile(stocks, account.Blends, figures, points)];
    }

    private static IEnumerable<CertifyRequest> Figures(
        PeriodAccount account,
        IEnumerable<(BatchStock Stock, Load Load)> loads,
        Datapoints points
    )
    {
        var notApplied = loads
            .Where(each => !BiocharRequests.IsApplied(each.Load))
            .Select(each => points.OfLoad(each.Stock, each.Load));
        var charges = account
            .Charges.Where(due => due.Share.Value > 0)
            .GroupBy(due => due.Charge.Id, StringComparer.Ordinal)
            .SelectMany(namesakes => namesakes.Select(points.OfCharge));
        return account.Delivered.SelectMany(points.OfBatch).Concat(notApplied).Concat(charges);
    }

    private static CertifyFile BioOilFile(
        List<BatchStock> stocks,
        IReadOnlyList<InjectedBlend> blends,
        IEnumerable<CertifyRequest> figures,
        Datapoints points
    ) =>
        new(
            "datapoints",
            stocks
                .SelectMany(stock => stock.Batch.Measurements)
                .Concat(blends.SelectMany(blend => blend.Injection.Measurements))
                .Select(points.OfMeasurement)
                .Concat(figures)
                .Concat(blends.Where(blend => blend.Credited.Value > 0).Select(points.OfBlend)),
            "Certify has no production batch, sample or application for bio-oil, so each sample's carbon and each injection's mass is a datapoint.",
            "A sample is listed in each period that its batch ended or was delivered in, or that has its injection, always with the same reference. Send each reference once."
        );

    private static List<CertifyFile> BiocharFiles(
        List<BatchStock> stocks,
        IEnumerable<(BatchStock Stock, Load Load)> loads,
        IEnumerable<CertifyRequest> figures,
        BiocharRequests biochar
    )
    {
        return
        [
            new(
                "production_batches",
                stocks.Select(biochar.ProductionBatch),
                "The mass is the dry mass produced.",
                Repeats
            ),
            new(
                "measurement_samples",
                stocks.SelectMany(
                    stock => BiocharRequests.SamplesOf(stock.Batch),
                    (stock, sample) => biochar.MeasurementSample(stock.Batch, sample)
                ),
                "The values are those that count after reports were merged. Certify has no property for O/Corg, mean reflectance, the number of readings or residual carbon.",
                Repeats
            ),
            new(
                "biochar_applications",
                loads
                    .Where(each => BiocharRequests.IsApplied(each.Load))
                    .Select(each => biochar.Application(each.Stock, each.Load)),
                "The two truck masses are not weighings: arrival is the fresh mass that was credited, after any stock cut or spill, and departure is 0.",
                "A blended load has one application for each batch in it."
            ),
            new("datapoints", figures, "A load that went to burial or concrete is a datapoint and not an application."),
        ];
    }
}
