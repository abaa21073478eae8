using Charledger.Core.Stock;
using CsCheck;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Stock;

public class SiteTemperatureTests
{
    [Fact]
    public void Fifty_loads_with_coordinates_and_no_map_get_one_finding_that_says_where_the_map_is()
    {
        var project = OneBatch()
            .Add([.. Enumerable.Range(0, 50).Select(number => Load($"D{number}", 0.4 + (number / 1000.0)))]);

        var finding = Assert.Single(project.Statement().Findings, each => each.Code == SoilTemperatures.MissingCode);

        Assert.Contains("50 deliveries are held", finding.Message);
        Assert.Contains("zenodo.org", finding.Message);
        Assert.Equal(0, project.Statement().Totals.StoredTco2e);
        Assert.Equal(50, project.Add(Circle(22, radiusKm: 10)).Statement().Batch("B").CreditedT);
    }

    [Theory]
    [InlineData(0.489, 22.0)]
    [InlineData(0.491, null)]
    public void A_circle_reaches_as_far_as_its_radius(double latitude, double? celsius) =>
        Assert.Equal(celsius, CreditedAt(OneBatch().Add(Load("D", latitude), Circle(22, radiusKm: 10))));

    [Theory]
    [InlineData("ALDER FARM", 12.0)]
    [InlineData("Alder", null)]
    public void A_recipients_temperature_serves_loads_with_no_coordinates(string recipient, double? celsius) =>
        Assert.Equal(celsius, CreditedAt(OneBatch().Add(Load("D", null) with { Recipient = recipient }, Farm(12))));

    [Fact]
    public void A_site_releases_a_point_that_the_map_has_no_value_for()
    {
        var project = OneBatch()
            .Add(Load("D", 0.4) with { SoilTempC = 5 }, new TemperatureRow(0.4, 34, null, "at sea"));

        Assert.Null(CreditedAt(project));
        Assert.Equal(22, CreditedAt(project.Add(Circle(22, radiusKm: 1))));
    }

    [Fact]
    public void The_warmest_of_all_that_apply_counts() =>
        Gen.Int[0, 30]
            .Array[5]
            .Sample(
                degrees =>
                    degrees.Max()
                    == CreditedAt(
                        OneBatch()
                            .Add(
                                Load("D", 0.4) with
                                {
                                    Recipient = "Alder Farm",
                                    SoilTempC = degrees[0],
                                },
                                new TemperatureRow(0.4, 34, degrees[1], "a map"),
                                Circle(degrees[2], radiusKm: 1),
                                Circle(degrees[3], radiusKm: 50),
                                Farm(degrees[4])
                            )
                    ),
                seed: "000000000001",
                iter: 100,
                threads: 1
            );

    [Fact]
    public void The_sites_that_are_offered_are_allowed_and_cover_every_waiting_load() =>
        Gen.Select(
                Gen.Double[-70, 70],
                Gen.Int[-1, 2].Select(quarter => 90.0 * quarter),
                Gen.Select(Gen.Double[-1, 1], Gen.Double[-1, 1]).Array[1, 30]
            )
            .Sample(
                (latitude, longitude, offsets) =>
                {
                    List<MapPoint> places =
                    [
                        .. offsets.Select(offset => new MapPoint(
                            latitude + offset.Item1,
                            Math.IEEERemainder(longitude + offset.Item2, 360)
                        )),
                    ];

                    var sites = WaitingSite.Covering(
                        places.ConvertAll(place => Load("D", place.Latitude) with { Longitude = place.Longitude })
                    );

                    Assert.Equal(places.Count, sites.Sum(site => site.Deliveries));
                    Assert.All(sites, site =>
                        Assert.InRange(site.RadiusKm!.Value, 1, TemperatureRecords.WidestRadiusKm)
                    );
                    Assert.All(places, place => Assert.Contains(sites, site => Covers(site, place)));
                },
                seed: "000000000001",
                iter: 200,
                threads: 1
            );

    private static bool Covers(WaitingSite site, MapPoint place) =>
        place.KilometresTo(new(site.Latitude!.Value, site.Longitude!.Value)) <= site.RadiusKm;

    private static ProjectSketch OneBatch() => Bicrs().Batch("B", "2025-02-01", 80);

    private static DeliveryRow Load(string id, double? latitude) =>
        DeliveryRow(id, "B", "2025-03-01", 1) with
        {
            SoilTempC = null,
            Latitude = latitude,
            Longitude = latitude is null ? null : 34,
        };

    private static TemperatureRow Circle(double celsius, double radiusKm) =>
        new(0.4, 34, celsius, "a station") { RadiusKm = radiusKm };

    private static TemperatureRow Farm(double celsius) =>
        new(null, null, celsius, "a station") { Recipient = "Alder Farm" };

    private static double? CreditedAt(ProjectSketch project) =>
        project.Statement().Delivery("D") is { CreditedT: > 0 } load ? load.SoilTempC : null;
}
