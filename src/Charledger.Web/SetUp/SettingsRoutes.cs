using System.Text;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Registry;
using Charledger.Web.Confirmations;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.SetUp;

/// <summary>
/// Reads the registry's files straight from the inbox, so that a form shows what was last saved even before it is
/// joined.
/// </summary>
internal static class SettingsRoutes
{
    private const string Pattern = "/projects/{project}/settings";

    public static void Map(PortalRoutes routes)
    {
        routes.Page<SetUpPage>(Pattern, Need.Reviewer, "Get set-up", ReadAsync);
        routes.Form<Deposit>(Pattern, Need.Registry, "Change settings", ChangeAsync, Saved);
        routes.Form<Deposit>($"{Pattern}/text", Need.Registry, "Replace settings", ReplaceAsync, Saved);
        routes.Preview(Pattern, Need.Registry, "Preview a change of settings", PreviewChangeAsync);
        routes.Preview($"{Pattern}/text", Need.Registry, "Preview replacing settings", PreviewReplacementAsync);
    }

    /// <summary>Null for a file that is missing, or too large to be what it should.</summary>
    public static async Task<Tagged<byte[]>?> FileAsync(this Inbox inbox, OpenProject opened, string path) =>
        await inbox.FindAsync(opened.Id, path, opened.Cancel) is { } file && !SourceReader.IsTooLarge(path, file.Size)
            ? await inbox.ReadAsync(opened.Id, path, opened.Cancel)
            : null;

    /// <summary>The settings as they were last saved, for a change to be laid over.</summary>
    public static async Task<(ProjectSettings Settings, string Version)> CurrentAsync(OpenProject opened, Inbox inbox)
    {
        var file = await inbox.FileAsync(opened, ProjectLayout.SettingsFile);
        var settings = SettingsIn(file)
            ?? throw RefusalException.Conflict(
                $"{ProjectLayout.SettingsFile} is missing or unusable. Replace it whole."
            );
        return (settings, file!.Tag);
    }

    private static Redirect Saved(Deposit deposit, Links links) => new(links.To("settings"), "The settings are saved.");

    private static async Task<ProjectSetUp> ReadAsync(OpenProject opened, Inbox inbox, Grants grants, Ledgers ledgers)
    {
        var ledger = (await ledgers.ReadAsync(opened.Id, opened.Cancel)).Ledger;
        var file = await inbox.FileAsync(opened, ProjectLayout.SettingsFile);
        var labs = await LabRoutes.ReadAsync(opened, inbox);
        var members = await grants.OfProjectAsync(opened.Id, opened.Cancel);
        return new(
            file?.Tag,
            Encoding.UTF8.GetString(file?.Value ?? []).TrimStart('\uFEFF'),
            SettingsIn(file),
            [.. labs.Rows.Select(Accreditation.Of)],
            [.. members.OrderBy(member => member.User, StringComparer.Ordinal)]
        )
        {
            IssuedPeriods = [.. ledger.Issuances.Select(issuance => issuance.Period)],
            UnlistedLabs = [.. members.Select(member => member.Lab).OfType<string>().Distinct().Where(labs.Lacks)],
        };
    }

    private static async Task<Deposit> ChangeAsync(
        OpenProject opened,
        Input<ProjectTerms> input,
        Inbox inbox,
        Ledgers ledgers,
        ProjectFileWriter writer,
        Previews previews
    )
    {
        var (content, version, warning) = await ChangedAsync(opened, input.Value, inbox, ledgers);
        return await SaveAsync(opened, content, Unchanged(input.Value.Version ?? version), writer, previews, warning);
    }

    private static Task<Deposit> ReplaceAsync(
        OpenProject opened,
        Input<SettingsText> input,
        ProjectFileWriter writer,
        Previews previews
    ) =>
        SaveAsync(
            opened,
            BytesOf(input.Value),
            input.Value.Version is { } seen ? Unchanged(seen) : default,
            writer,
            previews
        );

    private static async Task<CreditPreview> PreviewChangeAsync(
        OpenProject opened,
        Input<ProjectTerms> input,
        Inbox inbox,
        Ledgers ledgers,
        ProjectFileWriter writer,
        Previews previews
    ) =>
        await PreviewAsync(opened, (await ChangedAsync(opened, input.Value, inbox, ledgers)).Content, writer, previews);

    private static Task<CreditPreview> PreviewReplacementAsync(
        OpenProject opened,
        Input<SettingsText> input,
        ProjectFileWriter writer,
        Previews previews
    ) => PreviewAsync(opened, BytesOf(input.Value), writer, previews);

    public static async Task<CreditPreview> PreviewAsync(
        OpenProject opened,
        byte[] content,
        ProjectFileWriter writer,
        Previews previews
    ) =>
        await previews.OfAsync(
            opened.Id,
            await writer.UsableSettingsAsync(opened.Id, content, opened.Cancel),
            opened.Cancel
        );

    private static async Task<Deposit> SaveAsync(
        OpenProject opened,
        byte[] content,
        Precondition condition,
        ProjectFileWriter writer,
        Previews previews,
        string? warning = null
    )
    {
        await Confirmation.RequireAsync(opened.Request, async () =>
            await PreviewAsync(opened, content, writer, previews) is var preview
            && (preview.ChangesCredits || warning is not null)
                ? new Question(
                    "Save these settings?",
                    preview,
                    "Save the settings",
                    new Links(opened.Id).To("settings")
                )
                {
                    Warning = warning,
                }
                : null
        );
        return await writer.ChangeAsync(opened.Id, ProjectLayout.SettingsFile, content, condition, opened.Cancel);
    }

    /// <returns>
    /// The file with the terms laid over it, the version that they were laid over, and what changes besides them.
    /// </returns>
    private static async Task<(byte[] Content, string Version, string? Warning)> ChangedAsync(
        OpenProject opened,
        ProjectTerms terms,
        Inbox inbox,
        Ledgers ledgers
    )
    {
        var (settings, version) = await CurrentAsync(opened, inbox);
        var issued = (await ledgers.ReadAsync(opened.Id, opened.Cancel)).Ledger.Issuances.Count;
        var asked = terms.Over(settings, issued);

        // A program is asked no question, so nothing is changed for it that it did not send.
        var change = opened.Request.IsForApi() ? null : MethodologyChange.Between(settings, asked);
        return (SettingsFile.Write(change?.Settings ?? asked), version, change?.InWords());
    }

    private static byte[] BytesOf(SettingsText settings) =>
        Encoding.UTF8.GetBytes(settings.Text.ReplaceLineEndings("\n"));

    // A version becomes a header of a request to storage.
    private static Precondition Unchanged(string version) =>
        version.Length is > 0 and < 64 && version.All(char.IsAsciiLetterOrDigit)
            ? Precondition.Unchanged(version)
            : throw RefusalException.Invalid("version is not one that the set-up gave.");

    private static ProjectSettings? SettingsIn(Tagged<byte[]>? file) =>
        file is null ? null : SourceReader.Read(ProjectLayout.SettingsFile, file.Value, null).Settings;
}
