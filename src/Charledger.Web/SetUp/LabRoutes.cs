using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Web.Files;
using Charledger.Web.Projects;

namespace Charledger.Web.SetUp;

/// <summary>One span of a laboratory's accreditation, which its id and first day name.</summary>
/// <param name="Standard">The <c>accreditation</c> column, such as ISO/IEC 17025 with a certificate's number.</param>
internal sealed record Accreditation(
    string LabId,
    string Name,
    string Standard,
    DateOnly ValidFrom,
    DateOnly? ValidTo = null
)
{
    public static Accreditation Of(LabRow row) =>
        new(row.LabId.Text, row.Name, row.Accreditation, row.ValidFrom, row.ValidTo);
}

internal sealed record AccreditationName(string LabId, DateOnly ValidFrom);

/// <param name="IsSound">False if some row could not be read, which writing the table again would lose.</param>
internal sealed record LabTable(IReadOnlyList<LabRow> Rows, string? Version, bool IsSound);

/// <summary>Keeps <c>labs.csv</c>.</summary>
internal static class LabRoutes
{
    private static readonly string File = ProjectLayout.PathOf(RecordKind.Labs);

    public static void Map(Twins routes)
    {
        routes.Form<Deposit>(
            "/projects/{project}/labs",
            Need.Registry,
            "Add or change an accreditation",
            SaveAsync,
            (_, visit) => new(visit.Links.To("settings"), "The laboratory is saved.")
        );
        routes.Form<Deposit>(
            "/projects/{project}/labs/remove",
            Need.Registry,
            "Remove an accreditation",
            RemoveAsync,
            (_, visit) => new(visit.Links.To("settings"), "The accreditation is removed.")
        );
    }

    public static async Task<LabTable> ReadAsync(OpenProject opened, Inbox inbox)
    {
        if (await inbox.FileAsync(opened, File) is not { } file)
            return new([], null, IsSound: true);
        var reading = SourceReader.Read(File, file.Value, opened.State.Settings?.Reading);
        return new(
            reading.Records?.Labs ?? [],
            file.Tag,
            reading.Status == ReadStatus.Accepted && reading.Records?.Rejected.Count is null or 0
        );
    }

    /// <summary>A laboratory's id names its folder.</summary>
    public static bool IsFolderName(string project, string? lab) =>
        !string.IsNullOrWhiteSpace(lab) && !lab.Contains('/') && Inbox.FaultOf(project, lab.Trim()) is null;

    private static Task<Deposit> SaveAsync(
        OpenProject opened,
        Input<Accreditation> input,
        Inbox inbox,
        Depositing depositing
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
        var row = new LabRow(lab.LabId, lab.Name, lab.Standard, lab.ValidFrom, lab.ValidTo);
        return ChangeAsync(opened, inbox, depositing, rows => [.. Without(rows, new(lab.LabId, lab.ValidFrom)), row]);
    }

    private static Task<Deposit> RemoveAsync(
        OpenProject opened,
        Input<AccreditationName> input,
        Inbox inbox,
        Depositing depositing
    ) =>
        ChangeAsync(opened, inbox, depositing, rows =>
            Without(rows, input.Value) is var left && left.Count < rows.Count
                ? left
                : throw RefusalException.NotFound("The project has no such accreditation.")
        );

    private static List<LabRow> Without(IEnumerable<LabRow> rows, AccreditationName name) =>
        [.. rows.Where(row => row.LabId != name.LabId || row.ValidFrom != name.ValidFrom)];

    private static async Task<Deposit> ChangeAsync(
        OpenProject opened,
        Inbox inbox,
        Depositing depositing,
        Func<IReadOnlyList<LabRow>, List<LabRow>> change
    )
    {
        var table = await ReadAsync(opened, inbox);
        if (!table.IsSound)
        {
            throw RefusalException.Conflict(
                $"{File} has rows that cannot be read, which this would drop. Mend the file and upload it first."
            );
        }

        var bytes = RegistryTables.Write(change(table.Rows).OrderBy(row => row.LabId).ThenBy(row => row.ValidFrom));
        if (SourceReader.Read(File, bytes, null) is { Status: not ReadStatus.Accepted } unreadable)
            throw RefusalException.Invalid(unreadable.Findings.Select(finding => finding.Message));
        return await depositing.ChangeAsync(
            opened.Id,
            File,
            bytes,
            Precondition.Unchanged(table.Version),
            opened.Cancel
        );
    }
}
