using Charledger.Core;
using Charledger.Core.Factors;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Core.Stock;

namespace Charledger.Intake.Proposals;

/// <summary>What a proposal takes from the rest of the project.</summary>
/// <param name="Factors">The project's own.</param>
/// <param name="SampleIds">Those in laboratories' reports, which show what the operator calls its batches.</param>
internal sealed record ProjectFacts(
    Methodology Methodology,
    IReadOnlyList<FactorRow> Factors,
    IReadOnlyList<string> SampleIds
)
{
    private static readonly string[] WordsForGrid = ["grid", "electricity", "power", "strom"];

    public bool NeedsSoilTemperature { get; init; }

    /// <summary>Those for whom registry staff have entered a soil temperature.</summary>
    public IReadOnlyList<string> RecipientsWithTemperature { get; init; } = [];

    public bool IsOfBioOil => !Methodology.Product.CountedDry;

    public static ProjectFacts Of(ProjectSettings settings, IReadOnlyList<FileReading> files) =>
        new(
            KnownMethodologies.Find(settings.Methodology)!,
            [.. files.SelectMany(file => file.Records?.Factors ?? [])],
            [.. files.SelectMany(file => file.Report?.Samples ?? []).Select(sample => sample.SampleId).OfType<string>()]
        )
        {
            RecipientsWithTemperature =
            [
                .. files
                    .SelectMany(file => file.Records?.Temperatures ?? [])
                    .Select(site => site.Recipient)
                    .OfType<string>(),
            ],
            NeedsSoilTemperature = Period
                .AllOf(settings)
                .Any(period =>
                    KnownMethodologies
                        .Of(settings, period)
                        .DurabilityOf(EndUse.Soil, period.DurabilityYears, settings)
                        ?.Temperature == TemperatureNeed.Soil
                ),
        };

    public static bool IsElectricity(string? unit) => Spelling.Key(unit ?? "") is "kwh" or "mwh";

    /// <summary>The id of the factor that fits an operator's words: the project's own, or else the library's.</summary>
    public string? FactorFor(string text, string? unit)
    {
        HashSet<string> words = [.. Spelling.Words(text), .. IsElectricity(unit) ? WordsForGrid : []];
        var own = Factors.Where(factor =>
            Converts(unit, factor.Unit) && Spelling.Words(factor.FactorId.Text).Any(words.Contains)
        );
        return (own.MaxBy(factor => factor.FactorKg)?.FactorId ?? FactorLibrary.Suggest(text, unit)?.Id)?.Text;
    }

    /// <summary>
    /// Each factor that a quantity in a unit can take, with its description. All of them if the unit is unknown.
    /// </summary>
    public IEnumerable<AnswerOption> FactorsFor(params string?[] units) =>
        Factors
            .Where(factor => units.Any(unit => Converts(unit, factor.Unit)))
            .Select(factor => new AnswerOption(
                factor.FactorId.Text,
                $"{factor.FactorId}, the project's own: {factor.FactorKg.Show(5)} kg/{factor.Unit}"
            ))
            .Concat(
                from factor in FactorLibrary.All
                where units.Any(unit => Converts(unit, factor.Unit))
                orderby factor.Group != FactorGroup.Grid || !units.Any(IsElectricity)
                select new AnswerOption(factor.Id.Text, $"{factor.Name}: {factor.FactorKg.Show(5)} kg/{factor.Unit}")
            );

    private static bool Converts(string? unit, Id factorUnit) =>
        string.IsNullOrEmpty(unit) || factorUnit == unit || ActivityUnits.Ratio(unit, factorUnit.Text) is not null;
}

/// <summary>One of the answers that a question takes.</summary>
internal sealed record AnswerOption(string Value, string Text);
