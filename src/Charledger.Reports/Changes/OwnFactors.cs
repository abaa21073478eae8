using Charledger.Core.Factors;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;

namespace Charledger.Reports.Changes;

/// <summary>A new row of factors is no harmless addition where it takes the place of the library's factor.</summary>
internal static class OwnFactors
{
    public static IEnumerable<Change> In(IReadOnlyList<SourceVersion> versions, IReadOnlyList<FileReading> current) =>
        from file in current
        from own in file.Records?.Factors ?? []
        let published = FactorLibrary.Find(own.FactorId)
        where published is not null && (own.Unit != published.Unit || own.FactorKg < published.FactorKg)
        select new Change(
            ChangeKind.Changed,
            Fact.LibraryFactor,
            own.FactorId.Text,
            $"{published.FactorKg.Show(6)} kg for each {published.Unit}",
            $"{own.FactorKg.Show(6)} kg for each {own.Unit}",
            file.Path,
            file.Sha256,
            file.Sha256,
            versions.Last(version => version.Path == file.Path).At.ToUniversalTime()
        )
        {
            Sheet = own.Source.Sheet,
            Row = own.Source.Row,
        };
}
