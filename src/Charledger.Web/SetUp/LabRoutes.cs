using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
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

internal sealed record AccreditationName(string LabId, DateOnly ValidFrom);

/// <summary>Keeps <c>labs.csv</c>.</summary>
internal static class LabRoutes
{
    private static readonly string File = LabTable.Path;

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

    public static async Task<LabTable> ReadAsync(OpenProject opened, Inbox inbox) =>
        LabTable.In(await inbox.FileAsync(opened, File), opened.State.Settings?.Reading);

    /// <summary>A laboratory's id names its folder.</summary>
    public static bool IsFolderName(string project, string? lab) =>
        !string.IsNullOrWhiteSpace(lab) && !lab.Contains('/') && Inbox.FaultOf(project, lab.Trim()) is null;

    private static async Task<Deposit> SaveAsync(
        OpenProject opened,
        Input<Accreditation> input,
        Inbox inbox,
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
        var table = await SoundAsync(opened, inbox);
        var (bytes, reading) = Written([.. Without(table.Rows, new(lab.LabId, lab.ValidFrom)), row]);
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
        return await ReplaceAsync(opened, writer, table, bytes);
    }

    private static async Task<Deposit> RemoveAsync(
        OpenProject opened,
        Input<AccreditationName> input,
        Inbox inbox,
        ProjectFileWriter writer,
        Previews previews,
        Grants grants
    )
    {
        var (name, table) = (input.Value, await SoundAsync(opened, inbox));
        var left = table with { Rows = Without(table.Rows, name) };
        if (left.Rows.Count == table.Rows.Count)
            throw RefusalException.NotFound("The project has no such accreditation.");

        var (bytes, reading) = Written(left.Rows);
        await Confirmation.RequireAsync(opened.Request, async () =>
        {
            var members = await grants.OfProjectAsync(opened.Id, opened.Cancel);
            var shutOut = members
                .Where(member => member.Lab is { } lab && left.Lacks(lab) && !table.Lacks(lab))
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
        return await ReplaceAsync(opened, writer, table, bytes);
    }

    private static string LosesAccess(List<string> users) =>
        "This is the laboratory's last accreditation here. "
        + $"{users.Some(int.MaxValue)} will have no access until it has one again.";

    private static Task<Deposit> ReplaceAsync(
        OpenProject opened,
        ProjectFileWriter writer,
        LabTable table,
        byte[] bytes
    ) => writer.ChangeAsync(opened.Id, File, bytes, Precondition.Unchanged(table.Version), opened.Cancel);

    private static List<LabRow> Without(IEnumerable<LabRow> rows, AccreditationName name) =>
        [.. rows.Where(row => row.LabId != name.LabId || row.ValidFrom != name.ValidFrom)];

    private static async Task<LabTable> SoundAsync(OpenProject opened, Inbox inbox) =>
        await ReadAsync(opened, inbox) is { IsSound: true } table
            ? table
            : throw RefusalException.Conflict(
                $"{File} has rows that cannot be read, which this would drop. Mend the file and upload it first."
            );

    private static (byte[] Bytes, FileReading Reading) Written(IEnumerable<LabRow> rows)
    {
        var bytes = RegistryTables.Write(rows.OrderBy(row => row.LabId).ThenBy(row => row.ValidFrom));
        var reading = SourceReader.Read(File, bytes, null);
        return reading.Status == ReadStatus.Accepted
            ? (bytes, reading)
            : throw RefusalException.Invalid(reading.Findings.Select(finding => finding.Message));
    }
}
