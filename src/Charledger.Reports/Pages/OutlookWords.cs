using Charledger.Core.Checklists;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Requirements;
using Charledger.Core.Statements;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Pages;

/// <summary>How far a period is from a verifier, in the same sentences on its page, in the portal and in a terminal.</summary>
internal static class OutlookWords
{
    public static string Explained(Statement statement, bool hasEnded = true) =>
        Explained(
            statement.OutlookOrStatus().AsOf(hasEnded),
            statement.HeldLoads,
            statement.Requirements.Count(line => line.Status == RequirementStatus.Unmet),
            statement.RequirementMode
        );

    public static string Explained(Outlook outlook, HeldLoads? held, int unmetRequirements, RequirementMode mode)
    {
        var state = outlook switch
        {
            Outlook.Blocked => "This statement cannot be issued, and its figures may change.",
            Outlook.Running => "The period is still running, so these are the credits so far.",
            Outlook.AllHeld => "None of its loads earns anything yet.",
            Outlook.NoCredits => "Nothing was delivered for storage, or the charges outweigh it.",
            Outlook.Ready => "It is ready for a verifier.",
            Outlook.PartlyHeld => "The credits leave out what is held.",
            _ => "No load is held.",
        };
        return string.Join(' ', new[] { state, Held(held), Unmet(unmetRequirements, mode) }.OfType<string>());
    }

    /// <summary>What falling short comes to, in a checklist of either kind.</summary>
    public static string Effect(this RequirementLine line, RequirementMode mode)
    {
        var effect = line.Consequence switch
        {
            Consequence.BatchHeld => "holds those batches",
            Consequence.LoadHeld => "holds those loads",
            Consequence.LeftOut => "leaves that out",
            _ => "blocks the statement",
        };
        return mode == RequirementMode.Enforced
            ? $"This {effect}."
            : $"Where requirements are enforced, this {effect}.";
    }

    public static string Explained(this RequirementMode mode) =>
        mode == RequirementMode.Enforced
            ? "Requirements are enforced in this period: an unmet one holds what falls short, or blocks the statement."
            : "Requirements are only listed in this period: an unmet one is a warning, and changes no figure.";

    /// <summary>What is unmet first, with the most tonnes at the top, then what is waived.</summary>
    public static List<RequirementLine> InOrderShown(this IEnumerable<RequirementLine> lines) =>
        [
            .. lines
                .OrderBy(line => line.Status != RequirementStatus.Unmet)
                .ThenBy(line => line.Status != RequirementStatus.Waived)
                .ThenByDescending(line => line.Tco2e),
        ];

    private static string? Held(HeldLoads? held) =>
        held switch
        {
            null or { Count: 0 } => null,
            { Tco2e: > 0 } =>
                $"{held.Count.Counted("load is", "loads are")} held, with about {held.Tco2e.Fixed(1)} t CO₂e.",
            _ => $"{held.Count.Counted("load is", "loads are")} held.",
        };

    private static string? Unmet(int count, RequirementMode mode)
    {
        var unmet = $"{count.Counted("requirement is", "requirements are")} unmet";
        return (count, mode) switch
        {
            (0, _) => null,
            (_, RequirementMode.Enforced) => $"{unmet}.",
            _ => $"{unmet} but only listed, so a verifier may not accept these credits.",
        };
    }
}
