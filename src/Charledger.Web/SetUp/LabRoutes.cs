using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Storage.Files;
using Charledger.Web.Confirmations;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.SetUp;

/// <summary>One span of a laboratory's accreditation, which its id and first day name.</summary>
/// <param name="Standard">The <c>accreditation</c> column, such as ISO/IEC 17025 with a certificate's number.</param>
/// <param name="Scope">The values that it covers, parted by semicolons. Without one it covers all.</param>
internal sealed record Accreditation(
    string LabId,
    string Name,
    string Standard,
    DateOnly ValidFrom,
    DateOnly? ValidTo = null,
    string? Scope = null
)
{
    public static Accreditation Of(LabRow row) =>
        new(row.LabId.Text, row.Name, row.Accreditation, row.ValidFrom, row.ValidTo, row.Scope);
}

internal sealed record AccreditationName(string LabId, DateOnly ValidFrom)
{
    public bool Names(LabRow row) => row.LabId == LabId && row.ValidFrom == ValidFrom;
}

/// <summary>Keeps <c>labs.csv</c>.</summary>
internal static class LabRoutes
{
    private static readonly RegistryTable<LabRow> Table = new(
        RecordKind.Labs,
        records => records.Labs,
        RegistryTables.Write
    );

    public static void Map(PortalRoutes routes)
    {
        routes.Form<Deposit>(
            "/projects/{project}/labs",
            Need.Registry,
            "Add or change an accreditation",
            SaveAsync,
            (_, links) => new(links.To("settings"), "The laboratory is saved.")
        );
        routes.Form<Deposit>(
            "/projects/{project}/labs/remove",
            Need.Registry,
            "Remove an accreditation",
            RemoveAsync,
            (_, links) => new(links.To("settings"), "The accreditation is removed.")
        );
    }

    /// <summary>A version that is withdrawn counts as none.</summary>
    public static async Task<LabTable> ReadAsync(OpenProject opened, Inbox inbox)
    {
        var file = await inbox.FileAsync(opened, LabTable.Path);
        var listed = (await opened.ViewAsync()).Get(ViewLists.Files(Role.Registry)).Find(LabTable.Path);
        var isWithdrawn = listed.Any(entry => entry.Status == FileStatus.Withdrawn && entry.Version == file?.Tag);
        return LabTable.In(isWithdrawn ? null : file, opened.State.Settings?.Reading);
    }

    /// <summary>A laboratory's id names its folder.</summary>
    public static bool IsFolderName(string project, string? lab) =>
        !string.IsNullOrWhiteSpace(lab) && !lab.Contains('/') && Inbox.FaultOf(project, lab.Trim()) is null;

    private static async Task<Deposit> SaveAsync(
        OpenProject opened,
        Input<Accreditation> input,
        CurrentProjects projects,
        RegistryFiles files,
        ProjectFileWriter writer,
        Previews previews
    )
    {
        var lab = input.Value;
        if (!IsFolderName(opened.Id, lab.LabId))
        {
            throw RefusalException.Invalid(
                "A laboratory's id names its folder, so it cannot be empty, hold a slash or end in a dot."
            );
        }

        if (lab.ValidTo < lab.ValidFrom)
            throw RefusalException.Invalid("The accreditation ends before it begins.");
        var row = new LabRow(lab.LabId, lab.Name, lab.Standard, lab.ValidFrom, lab.ValidTo) { Scope = lab.Scope };
        var name = new AccreditationName(lab.LabId, lab.ValidFrom);
        var (draft, reading) = await DraftAsync(opened, projects, files, rows =>
            [.. rows.Where(other => !name.Names(other)), row.InPlaceOf(rows.FirstOrDefault(name.Names))]
        );
        await Confirmation.RequireAsync(opened.Request, async () =>
            await previews.OfAsync(opened.Id, reading, opened.Cancel) is { ChangesCredits: true } preview
                ? new Question(
                    $"Save {lab.LabId}?",
                    preview,
                    "Save the laboratory",
                    new Links(opened.Id).To("settings")
                )
                : null
        );
        return await writer.ChangeAsync(opened.Id, draft.Path, draft.Content, draft.Condition, opened.Cancel);
    }

    private static async Task<Deposit> RemoveAsync(
        OpenProject opened,
        Input<AccreditationName> input,
        CurrentProjects projects,
        RegistryFiles files,
        ProjectFileWriter writer,
        Previews previews,
        Grants grants
    )
    {
        var name = input.Value;
        var (draft, reading) = await DraftAsync(opened, projects, files, rows =>
            rows.Any(name.Names)
                ? rows.Where(row => !name.Names(row))
                : throw RefusalException.NotFound("The project has no such accreditation.")
        );
        var wasLast = draft.Rows.All(row => row.LabId != name.LabId);
        await Confirmation.RequireAsync(opened.Request, async () =>
        {
            var members = await grants.OfProjectAsync(opened.Id, opened.Cancel);
            var shutOut = members
                .Where(member => wasLast && member.Lab is { } lab && new Id(lab) == name.LabId)
                .Select(member => member.User)
                .Order()
                .ToList();
            var credits = await previews.OfAsync(opened.Id, reading, opened.Cancel);
            var title = $"Remove the accreditation of {name.LabId} from {name.ValidFrom.Iso()}?";
            return new Question(title, credits, "Remove it", new Links(opened.Id).To("settings"))
            {
                Warning = shutOut.Count > 0 ? LosesAccess(shutOut) : null,
            };
        });
        return await writer.ChangeAsync(opened.Id, draft.Path, draft.Content, draft.Condition, opened.Cancel);
    }

    private static string LosesAccess(List<string> users) =>
        "This is the laboratory's last accreditation here. "
        + $"{users.Some(int.MaxValue)} will have no access until it has one again.";

    private static async Task<(TableDraft<LabRow> Draft, FileReading Reading)> DraftAsync(
        OpenProject opened,
        CurrentProjects projects,
        RegistryFiles files,
        Func<IReadOnlyList<LabRow>, IEnumerable<LabRow>> change
    )
    {
        var project = (await projects.LoadAsync(opened.Id, opened.Cancel)).OrRefuse();
        var draft = await files.DraftAsync(project, Table, Sorted, opened.Cancel)
            ?? throw RefusalException.Conflict(
                $"{LabTable.Path} has rows that cannot be read, which this would drop. Mend the file and upload it first."
            );
        var reading = SourceReader.Read(draft.Path, draft.Content, null);
        return reading.Status == ReadStatus.Accepted
            ? (draft, reading)
            : throw RefusalException.Invalid(reading.Findings.Select(finding => finding.Message));

        IReadOnlyList<LabRow> Sorted(IReadOnlyList<LabRow> rows) =>
            [.. change(rows).OrderBy(row => row.LabId).ThenBy(row => row.ValidFrom)];
    }
}
