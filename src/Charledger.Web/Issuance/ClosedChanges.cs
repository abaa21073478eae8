using Charledger.Core.Issuance;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;
using Charledger.Reports.Verifying;
using Charledger.Storage;
using Charledger.Storage.Projects;

namespace Charledger.Web.Issuance;

/// <summary>
/// The changes that could have raised the credits are in no statement, so whoever is about to issue gets them from its
/// package.
/// </summary>
internal static class ClosedChanges
{
    public const string Unknown =
        "This statement has no package yet, so the changes to files that could have raised its credits are not shown.";

    /// <returns>Null while the outputs have no sound package of this statement.</returns>
    public static async Task<IReadOnlyList<ChangeGroup>?> OfAsync(
        ProjectState project,
        PeriodIssuance issuance,
        Outputs outputs,
        CancellationToken cancel
    )
    {
        await using var copy = TemporaryFile.Create();
        if (
            project.FindPeriod(issuance.Period) is not { } period
            || !await outputs.CopyAsync(
                project.Id,
                period.Id,
                issuance.StatementHash,
                OutputFile.Package.InEdition(period.Edition),
                copy,
                cancel
            )
        )
        {
            return null;
        }

        try
        {
            using var zip = new PackageZip(copy);
            return ChangeGroup.Of(
                PublishedJson.Read<ChangeList>(
                    zip.Read(PackageLayout.ChangeList),
                    PackageLayout.ChangeList,
                    ChangeList.CurrentFormatVersion
                )
            );
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
