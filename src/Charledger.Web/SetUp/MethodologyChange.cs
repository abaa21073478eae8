using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Projects;
using Charledger.Core.Sources;

namespace Charledger.Web.SetUp;

/// <summary>
/// The form offers the values of the methodology that the project has, which another may not take. So they are fitted
/// to the new one, and a person is told of each before anything is saved.
/// </summary>
internal sealed class MethodologyChange
{
    private readonly Methodology methodology;
    private readonly List<string> notes = [];

    private MethodologyChange(ProjectSettings asked, Methodology methodology)
    {
        this.methodology = methodology;
        notes.Add($"The methodology becomes {methodology.Title}.");
        Settings = asked with
        {
            Periods = [.. asked.Periods.Select(Fitted)],
            DiscountPct = FittedDiscount(asked.DiscountPct),
            Acr = FittedBaseline(asked.Acr),
        };
    }

    public ProjectSettings Settings { get; }

    /// <summary>Null where the methodology stays, or the new one is not known.</summary>
    public static MethodologyChange? Between(ProjectSettings before, ProjectSettings asked) =>
        asked.Methodology != before.Methodology && KnownMethodologies.Find(asked.Methodology) is { } methodology
            ? new(asked, methodology)
            : null;

    public string InWords() => string.Join('\n', notes);

    /// <summary>A version is one of the old methodology's, whatever it is called.</summary>
    private PeriodSettings Fitted(PeriodSettings period)
    {
        var years = period.DurabilityYears;
        if (!methodology.Durabilities.Contains(years))
        {
            years = methodology.Durabilities[0];
            notes.Add(
                $"The durability of {period.Id} becomes {years.Grouped()} years, since {period.DurabilityYears.Grouped()} is not offered."
            );
        }

        return period with
        {
            DurabilityYears = years,
            ProtocolVersion = null,
        };
    }

    private double? FittedDiscount(double? discount)
    {
        if (methodology.DeductsUncertainty && discount is not null)
        {
            notes.Add("The discount is removed, since this methodology deducts for uncertainty instead.");
            return null;
        }

        if (discount < methodology.LeastDiscountPct)
        {
            notes.Add($"The discount becomes {methodology.LeastDiscountPct.Show()} %, the least that is allowed.");
            return methodology.LeastDiscountPct;
        }

        return discount;
    }

    private AcrSettings? FittedBaseline(AcrSettings? acr)
    {
        if (acr is null || methodology.StatedParameters.Count > 0)
            return acr;
        notes.Add(
            $"All that is set under “{SettingLabels.Of("acr")}” is removed. The earlier settings stay in Files, as a version of {ProjectLayout.SettingsFile}."
        );
        return null;
    }
}
