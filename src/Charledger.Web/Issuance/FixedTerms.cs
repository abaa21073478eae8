using Charledger.Core.Issuance;
using Charledger.Core.Methodologies;

namespace Charledger.Web.Issuance;

/// <summary>What whoever is about to issue is told of the settings that can never be changed afterwards.</summary>
internal static class FixedTerms
{
    public static bool HasNoCredits(PeriodIssuance issuance) => issuance.Credits.All(line => line.Credits == 0);

    public static string InWords(PeriodIssuance issuance)
    {
        var methodology = KnownMethodologies.Find(issuance.Methodology)?.Title ?? issuance.Methodology;
        var terms =
            $"fixes the project's methodology ({methodology}) for good, and the id, the durability and the dates "
            + $"of this period ({issuance.Start.Iso()} to {issuance.End.Iso()}).";
        return HasNoCredits(issuance)
            ? $"{issuance.Period} has no credits of its own. Issuing it still {terms} "
                + "If its records have yet to come, or any of these may be wrong, do not issue it yet."
            : $"Issuing {terms}";
    }
}
