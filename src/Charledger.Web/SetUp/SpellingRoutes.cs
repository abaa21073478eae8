using Charledger.Core.Sources;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Web.Components;
using Charledger.Web.Confirmations;
using Charledger.Web.Deposits;
using Charledger.Web.Files;
using Charledger.Web.Views;

namespace Charledger.Web.SetUp;

/// <param name="Path">The report.</param>
/// <param name="Label">The label of one of its figures that are not understood.</param>
/// <param name="Meaning">A value's key, such as <c>cOrgPct</c>, or <c>dryMatter</c>, or <c>other</c> to ignore it.</param>
internal sealed record SpellingRequest(string Path, string Label, string Meaning);

/// <param name="Settings">The version of the settings that has the spelling.</param>
internal sealed record SavedSpelling(string Path, string Lab, string Label, string Meaning, Deposit Settings);

/// <summary>Makes the label of a figure that is not understood one of its laboratory's spellings.</summary>
internal static class SpellingRoutes
{
    private const string Pattern = "/projects/{project}/spellings";

    public static void Map(PortalRoutes routes)
    {
        routes.Form<SavedSpelling>(
            Pattern,
            Need.Registry,
            "Say what a report's label means",
            SaveAsync,
            (saved, links) => new(links.Receipt(saved.Path), $"The spelling is saved. {Spellings.WayBack}")
        );
        routes.Preview(Pattern, Need.Registry, "Preview a spelling", PreviewAsync);
    }

    private static async Task<SavedSpelling> SaveAsync(
        OpenProject opened,
        Input<SpellingRequest> input,
        ReadFiles files,
        Inbox inbox,
        ProjectFileWriter writer,
        Previews previews
    )
    {
        var asked = input.Value;
        var (content, version) = await ChangedAsync(opened, asked, files, inbox);
        await Confirmation.RequireAsync(opened.Request, async () =>
            QuestionOn(asked, await SettingsRoutes.PreviewAsync(opened, content, writer, previews), new(opened.Id))
        );

        var unchanged = Precondition.Unchanged(version);
        var deposit = await writer.ChangeAsync(
            opened.Id,
            ProjectLayout.SettingsFile,
            content,
            unchanged,
            opened.Cancel
        );

        // It is the join that reads the report again, and the receipt that follows should show that.
        if (!opened.Request.IsForApi())
            await writer.UntilJoinedAsync(opened.Id, opened.Cancel);
        return new(asked.Path, ProjectLayout.LabOf(asked.Path).Text, asked.Label, asked.Meaning, deposit);
    }

    private static async Task<CreditPreview> PreviewAsync(
        OpenProject opened,
        Input<SpellingRequest> input,
        ReadFiles files,
        Inbox inbox,
        ProjectFileWriter writer,
        Previews previews
    )
    {
        var (content, _) = await ChangedAsync(opened, input.Value, files, inbox);
        return await SettingsRoutes.PreviewAsync(opened, content, writer, previews);
    }

    /// <summary>It is asked even if no credits change now, since a spelling reaches reports that are yet to come.</summary>
    private static Question QuestionOn(SpellingRequest asked, CreditPreview credits, Links links) =>
        new(
            asked.Meaning == Spellings.Ignored
                ? $"Ignore “{asked.Label}”?"
                : $"Read “{asked.Label}” as {Spellings.InWords(asked.Meaning)}?",
            credits,
            "Save the spelling",
            links.Receipt(asked.Path)
        )
        {
            Warning =
                $"This applies to every report of {ProjectLayout.LabOf(asked.Path)} in this project, earlier and later. A scan has to be confirmed again. "
                + Spellings.WayBack,
        };

    /// <returns>The settings with the spelling, and the version that it was added to.</returns>
    private static async Task<(byte[] Content, string Version)> ChangedAsync(
        OpenProject opened,
        SpellingRequest asked,
        ReadFiles files,
        Inbox inbox
    )
    {
        if (Spellings.InWords(asked.Meaning) is null)
            throw RefusalException.Invalid("Choose what the figure is: one of the values, or something else.");
        if (string.IsNullOrWhiteSpace(asked.Label))
            throw RefusalException.Invalid("A figure without a label can have no spelling. Enter its value instead.");

        var report = await files.FindAsync(opened, asked.Path, version: null) ?? throw ReadFiles.Unknown();
        var figure = report.NotUnderstood.FirstOrDefault(each => Spellings.AreAlike(each.Label, asked.Label))
            ?? throw RefusalException.Conflict(
                $"{asked.Path} has no figure labelled “{asked.Label}” that is not understood. Look at its receipt again."
            );

        var (settings, version) = await SettingsRoutes.CurrentAsync(opened, inbox);
        var reading = (settings.Reading ?? new()).WithSpelling(
            ProjectLayout.LabOf(asked.Path),
            figure.Label,
            asked.Meaning
        );
        return (SettingsFile.Write(settings with { Reading = reading }), version);
    }
}
