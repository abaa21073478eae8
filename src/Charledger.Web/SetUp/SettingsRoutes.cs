using System.Text;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Registry;
using Charledger.Web.Files;
using Charledger.Web.Projects;

namespace Charledger.Web.SetUp;

/// <param name="Version">The version of <c>project.json</c>, which a change can name so as not to undo another's.</param>
/// <param name="Text">That file as it is.</param>
/// <param name="Settings">Null while it is missing or unusable.</param>
internal sealed record ProjectSetUp(
    string? Version,
    string Text,
    ProjectSettings? Settings,
    IReadOnlyList<Accreditation> Labs,
    IReadOnlyList<Grant> Members
)
{
    /// <summary>The periods whose id, dates and durability an issuance has fixed.</summary>
    public IReadOnlyList<string> IssuedPeriods { get; init; } = [];

    /// <summary>The laboratories that have members and no accreditation. Those members have no access meanwhile.</summary>
    public IReadOnlyList<string> UnlistedLabs { get; init; } = [];
}

/// <summary>The keys of <c>project.json</c> that the form sets. One that is left out takes its default, and all other keys stay as they are.</summary>
internal sealed record ProjectTerms(
    string Methodology,
    DateOnly Start,
    IReadOnlyList<PeriodSettings> Periods,
    double BufferPct
)
{
    public string? Version { get; init; }

    public string? Name { get; init; }

    public double? DiscountPct { get; init; }

    public bool MethodB { get; init; }

    public int DrawsPerMonth { get; init; } = 1;

    public UncertaintyMethod Uncertainty { get; init; }

    public IReadOnlyDictionary<EndUse, double>? DurableFractions { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public ProjectSettings Over(ProjectSettings settings) =>
        settings with
        {
            Name = Name,
            Methodology = Methodology,
            Start = Start,
            Periods = Periods,
            BufferPct = BufferPct,
            DiscountPct = DiscountPct,
            MethodB = MethodB,
            DrawsPerMonth = DrawsPerMonth,
            Uncertainty = Uncertainty,
            DurableFractions = DurableFractions,
            Reading =
                (settings.Reading ?? new()) with { DateOrder = DateOrder, DecimalMark = DecimalMark } is var reading
                && reading != new ReadingSettings()
                    ? reading
                    : null,
        };
}

/// <summary>The whole of <c>project.json</c>, for the keys that have no field.</summary>
internal sealed record SettingsText(string Text, string? Version = null);

/// <summary>Reads the registry's files straight from the inbox, so that a form shows what was last saved even before it is joined.</summary>
internal static class SettingsRoutes
{
    private const string Pattern = "/projects/{project}/settings";

    public static void Map(Twins routes)
    {
        routes.Page<ProjectSetUp>(Pattern, Need.Registry, "Get set-up", ReadAsync, SetUpPage.Show);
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

    private static Onward Saved(Deposit deposit, Visit visit) =>
        new(visit.Links.To("settings"), "The settings are saved.");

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
        Depositing depositing,
        Previews previews
    )
    {
        var (content, version) = await ChangedAsync(opened, input.Value, inbox);
        return await SaveAsync(opened, content, Unchanged(input.Value.Version ?? version), depositing, previews);
    }

    private static Task<Deposit> ReplaceAsync(
        OpenProject opened,
        Input<SettingsText> input,
        Depositing depositing,
        Previews previews
    ) =>
        SaveAsync(
            opened,
            BytesOf(input.Value),
            input.Value.Version is { } seen ? Unchanged(seen) : default,
            depositing,
            previews
        );

    private static async Task<CreditPreview> PreviewChangeAsync(
        OpenProject opened,
        Input<ProjectTerms> input,
        Inbox inbox,
        Depositing depositing,
        Previews previews
    ) => await PreviewAsync(opened, (await ChangedAsync(opened, input.Value, inbox)).Content, depositing, previews);

    private static Task<CreditPreview> PreviewReplacementAsync(
        OpenProject opened,
        Input<SettingsText> input,
        Depositing depositing,
        Previews previews
    ) => PreviewAsync(opened, BytesOf(input.Value), depositing, previews);

    private static async Task<CreditPreview> PreviewAsync(
        OpenProject opened,
        byte[] content,
        Depositing depositing,
        Previews previews
    ) =>
        await previews.OfAsync(
            opened.Id,
            await depositing.UsableSettingsAsync(opened.Id, content, opened.Cancel),
            opened.Cancel
        );

    private static async Task<Deposit> SaveAsync(
        OpenProject opened,
        byte[] content,
        Precondition condition,
        Depositing depositing,
        Previews previews
    )
    {
        await Confirmation.RequireAsync(opened.Request, async () =>
            await PreviewAsync(opened, content, depositing, previews) is { ChangesCredits: true } preview
                ? new Question(
                    "Save these settings?",
                    CreditEffects.Of(preview),
                    "Save the settings",
                    new Links(opened.Id).To("settings")
                )
                : null
        );
        return await depositing.ChangeAsync(opened.Id, ProjectLayout.SettingsFile, content, condition, opened.Cancel);
    }

    /// <returns>The file with the terms laid over it, and the version that they were laid over.</returns>
    private static async Task<(byte[] Content, string Version)> ChangedAsync(
        OpenProject opened,
        ProjectTerms terms,
        Inbox inbox
    )
    {
        var file = await inbox.FileAsync(opened, ProjectLayout.SettingsFile);
        var settings = SettingsIn(file)
            ?? throw RefusalException.Conflict(
                $"{ProjectLayout.SettingsFile} is missing or unusable. Replace it whole."
            );
        return (SettingsFile.Write(terms.Over(settings)), file!.Tag);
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
