using Charledger.Pipeline.Registry;

namespace Charledger.Web.Layout;

/// <summary>Each period's credits before and after a change that is about to be made.</summary>
internal static class CreditEffects
{
    public static Html Of(CreditPreview preview)
    {
        if (preview.Periods.Count == 0)
        {
            return Parts.Note(
                "plain",
                $"The project has no statements now, so what this does to its credits cannot be shown."
            );
        }

        var periods = new Listing<PeriodEffect>("Credits before and after", preview.Periods)
            .Text("Period", effect =>
                $"{Parts.Whole($"{effect.Period}")}{Html.If(effect.IsIssued, Parts.Aside($"Issued"))}"
            )
            .Text("Now", effect => $"{effect.Before?.InWords() ?? "No such period"}")
            .Text("Afterwards", Afterwards);
        var restates = Html.If(preview.RestatesIssued, Parts.Note("warn", $"{CreditPreview.Restates}"));
        return $"{restates}{Parts.Section("What it does to the credits", Parts.FlushCard(periods.ToHtml()))}";
    }

    private static Html Afterwards(PeriodEffect effect) =>
        effect.After == effect.Before
            ? Html.Of($"No change")
            : $"<strong>{effect.After?.InWords() ?? "No such period"}</strong>";
}
