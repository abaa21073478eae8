using Charledger.Core.Credits;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Quantities;

namespace Charledger.Core.Statements;

/// <summary>One span of a laboratory's accreditation.</summary>
/// <param name="Scope">Null where the registry has limited it to no values.</param>
internal sealed record LabLine(
    string Id,
    string Name,
    string Accreditation,
    DateOnly ValidFrom,
    DateOnly? ValidTo,
    string? Scope
);

/// <summary>What the registry has entered, and a statement takes as given.</summary>
internal static class Grounds
{
    public static List<LabLine> Laboratories(JoinedProject project) =>
        [
            .. from lab in project.Records.Labs
            orderby lab.LabId, lab.ValidFrom, new Id(lab.Accreditation)
            select new LabLine(lab.LabId.Text, lab.Name, lab.Accreditation, lab.ValidFrom, lab.ValidTo, lab.Scope),
        ];

    public static IEnumerable<SettingLine> Settings(PeriodAccount account, Methodology methodology)
    {
        var (settings, period) = (account.Deliveries.Project.Settings, account.Period);
        yield return new("start", settings.Start.Iso(), "No load before this day is credited.");
        yield return new(
            "durabilityYears",
            $"{period.DurabilityYears}",
            "It picks the equation of the durable fraction."
        );
        yield return new(
            "requirements",
            period.Requirements.Word(),
            "An unmet requirement lowers the credits only where they are enforced."
        );
        if (account.Discount is { } discount)
            yield return new("discountPct", discount.Show(), "The share of net that is taken off for uncertainty.");
        yield return new("bufferPct", settings.BufferPct.Show(), "The share of the credits that goes to the buffer.");
        foreach (var own in methodology.SettingsInForce(settings, period))
            yield return own;
    }
}
