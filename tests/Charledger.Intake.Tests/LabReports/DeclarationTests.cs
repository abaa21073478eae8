using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.Tests.LabReports;

public class DeclarationTests
{
    public static TheoryData<string> Substances => [.. DeclaredSubstance.All.Select(each => each.Quantity.Name)];

    [Theory]
    [MemberData(nameof(Substances))]
    public void A_declared_substance_is_read_from_its_column_and_under_its_label(string key)
    {
        var quantity = LabQuantity.All.Single(each => each.Name == key);
        var template = Reports.Of($"sample_id|c_org_pct|{quantity.Column}\nB-1|80.0|1.5");
        var certificate = Reports.Of(
            "Sample ID|B-1\n\nParameter|Result|Unit\nMoisture|25.0|%\nOrganic carbon|80.0|% dry\n"
                + $"{quantity.Label}|1.5|{quantity.Unit} as received"
        );

        Assert.Equal(1.5, template.ValueOf(quantity.Key));
        Assert.Equal(2, certificate.ValueOf(quantity.Key));
    }

    [Fact]
    public void A_declared_substance_is_in_the_unit_that_the_reader_converts_to() =>
        Assert.All(DeclaredSubstance.All.Select(each => each.Quantity), quantity =>
            Assert.Equal(quantity.IsContaminant ? LabUnits.MgPerKg : LabUnits.Pct, quantity.Unit)
        );

    [Fact]
    public void Every_column_of_the_template_names_an_analyte() =>
        Assert.All(LabQuantity.All, quantity => Assert.NotNull(new Glossary().Read(quantity.Column).Analyte));

    [Fact]
    public void The_manual_lists_every_lab_value_with_its_column_key_and_unit()
    {
        var listed = (
            from row in Manual.Table("laboratories.md", "| column | key | unit |")
            from names in Manual.NamesIn(row[0]).Zip(Manual.NamesIn(row[1]))
            select (Column: names.First, Key: names.Second, Unit: row[2])
        ).ToDictionary(value => value.Key);

        Assert.Equal(LabQuantity.All.Select(quantity => quantity.Name).Order(), listed.Keys.Order());
        Assert.All(LabQuantity.All, quantity =>
        {
            Assert.Equal(quantity.Column, listed[quantity.Name].Column);
            Assert.Contains(quantity.Unit, listed[quantity.Name].Unit, StringComparison.Ordinal);
        });
    }
}
