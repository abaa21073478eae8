using System.Globalization;
using Charledger.Core.Factors;
using Charledger.Testing;
using CsCheck;

namespace Charledger.Core.Tests.Factors;

public sealed class LibraryTests
{
    private static readonly string[] Units =
    [
        .. "kWh,MWh,GJ,therms,MMBtu,L,m3,US gal,imp gal,bbl,ccf,kg,t,lb,short ton,km,miles,tkm,short ton-mile".Split(
            ','
        ),
    ];

    /// <summary>Statements rest on these figures. Add a line for a new factor, and never change one.</summary>
    [Fact]
    public void No_released_factor_changes_or_goes() =>
        Assert.Equal(
            File.ReadLines(Repository.PathTo("tests/Fixtures/library-factors.txt")).Order(StringComparer.Ordinal),
            FactorLibrary
                .All.Select(each =>
                    string.Create(CultureInfo.InvariantCulture, $"{each.Id} {each.FactorKg} {each.Unit}")
                )
                .Order(StringComparer.Ordinal)
        );

    [Fact]
    public void Each_factor_is_the_sum_of_its_parts_and_is_found_by_its_id() => Assert.All(FactorLibrary.All, factor =>
        {
            Assert.Equal(factor.FactorKg, factor.Parts.Sum(part => part.FactorKg), 9);
            Assert.Equal(factor.Group is FactorGroup.Fuel or FactorGroup.Freight ? 2 : 1, factor.Parts.Count);
            Assert.InRange(factor.Year, 2022, 2025);
            Assert.True(ActivityUnits.IsKnown(factor.Unit));
            Assert.Same(factor, FactorLibrary.Find(factor.Id.Text.ToUpperInvariant()));
        });

    [Theory]
    [InlineData("Diesel - loader", "L", "diesel-litre-2025")]
    [InlineData("Dieselverbrauch Radlader", "Liter", "diesel-litre-2025")]
    [InlineData("Red diesel", "gal", "gas-oil-litre-2025")]
    [InlineData("Propane start-up", "L", "propane-litre-2025")]
    [InlineData("Propane gas", "lb", "propane-tonne-2025")]
    [InlineData("Water", "m3", "water-supply-m3-2025")]
    [InlineData("Eaux usées", "m³", "wastewater-m3-2025")]
    [InlineData("Natural gas", "therms", "natural-gas-kwh-2025")]
    [InlineData("Gas", "m3", "natural-gas-m3-2025")]
    [InlineData("Gas", "gallons", "petrol-litre-2025")]
    [InlineData("40t artic diesel", "tkm", "artic-large-tkm-2025")]
    [InlineData("40t artic diesel", null, "artic-large-tkm-2025")]
    [InlineData("Sattelzug 40 t", "t·km", "artic-large-tkm-2025")]
    [InlineData("artic", "tkm", "artic-small-tkm-2025")]
    [InlineData("LKW 7,5 t", "km", "rigid-small-km-2025")]
    [InlineData("walking floor", "tkm", "artic-large-tkm-2025")]
    [InlineData("pickup", null, "van-tkm-2025")]
    [InlineData("pickup truck", "miles", "van-km-2025")]
    [InlineData("boda boda", "km", "motorbike-km-2025")]
    [InlineData("mild steel", "kg", "steel-tonne-2025")]
    [InlineData("Ladrillos", "t", "bricks-tonne-2025")]
    [InlineData("General waste", "kg", "waste-landfill-tonne-2025")]
    [InlineData("Electricity Kenya", "kWh", "grid-kenya-2024")]
    [InlineData("Strom Österreich", "MWh", "grid-austria-2024")]
    [InlineData("Électricité Côte d'Ivoire", null, "grid-cote-divoire-2023")]
    [InlineData("Electricity, Papua New Guinea", "kWh", "grid-papua-new-guinea-2023")]
    [InlineData("Georgia Power", "kWh", "grid-united-states-2024")]
    [InlineData("Natural gas Kenya", "kWh", "natural-gas-kwh-2025")]
    [InlineData("Electricity", "kWh", null)]
    [InlineData("Electricity from the gas engine", "kWh", null)]
    [InlineData("Diesel", "hours", null)]
    [InlineData("steel", "tons", null)]
    [InlineData("", null, null)]
    public void An_operators_words_lead_to_a_factor(string text, string? unit, string? id) =>
        Assert.Equal(id, FactorLibrary.Suggest(text, unit)?.Id.Text);

    [Theory]
    [InlineData("ken", "grid-kenya-2024")]
    [InlineData("Strom Deutschland", "grid-germany-2024")]
    [InlineData("gasoline", "petrol-litre-2025")]
    [InlineData("rail-tkm-2025", "rail-tkm-2025")]
    public void A_search_finds_what_has_every_word(string words, string id) =>
        Assert.Equal(id, Assert.Single(FactorLibrary.Search(words)).Id.Text);

    [Theory]
    [InlineData("MWh", "kWh", 1000.0)]
    [InlineData("therms", "kWh", 29.307107)]
    [InlineData("MMBtu", "GJ", 1.055056)]
    [InlineData("bbl", "US gal", 42.0)]
    [InlineData("US gallons", "litres", 3.785412)]
    [InlineData("gal", "L", 4.54609)]
    [InlineData("L", "gal", 0.264172)]
    [InlineData("gal", "gallons", 1.0)]
    [InlineData("short ton-miles", "t·km", 1.459972)]
    [InlineData("short_ton", "lb", 2000.0)]
    [InlineData("ton", "t", null)]
    [InlineData("L", "kg", null)]
    [InlineData("km", "tkm", null)]
    public void Units_of_one_kind_convert(string from, string to, double? ratio) =>
        Assert.Equal(ratio, ActivityUnits.Ratio(from, to) is { } found ? Math.Round(found, 6) : null);

    [Fact]
    public void Converting_by_way_of_a_third_unit_changes_nothing() =>
        Gen.Int[0, Units.Length - 1]
            .Select(index => Units[index])
            .Array[3]
            .Where(units => ActivityUnits.Ratio(units[0], units[1]) is not null)
            .Sample(
                units =>
                {
                    var direct = ActivityUnits.Ratio(units[0], units[2]);
                    var indirect = ActivityUnits.Ratio(units[0], units[1]) * ActivityUnits.Ratio(units[1], units[2]);
                    Assert.Equal(direct is null, indirect is null);
                    Assert.Equal(1, indirect / direct ?? 1, 12);
                },
                seed: "000000000001",
                threads: 1
            );
}
