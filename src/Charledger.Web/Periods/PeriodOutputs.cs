using System.IO.Compression;
using Charledger.Core.Sources;
using Charledger.Pipeline.Registry;
using Charledger.Reports.Packages;
using Charledger.Storage;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Web.Views;

namespace Charledger.Web.Periods;

/// <summary>Finds a period's statement or package: the one that was issued, or else the current draft's.</summary>
internal sealed class PeriodOutputs(Ledgers ledgers, Outputs outputs, IssuedPackages packages)
{
    /// <summary>What was issued stays downloadable whatever becomes of the project's files.</summary>
    /// <returns>The period's id as the project spells it, and what copies the file.</returns>
    public async Task<(string Period, Func<Stream, Task> CopyTo)> FindAsync(
        OpenProject opened,
        string period,
        OutputFile file
    )
    {
        if ((await ledgers.ReadAsync(opened.Id, opened.Cancel)).Ledger.EntryOf(period)?.Entry.Issuance is { } issued)
        {
            return (issued.Period, body =>
                RequireAsync(packages.CopyAsync(opened.Id, issued, file, body, opened.Cancel))
            );
        }

        if (opened.Period(period) is { IsClosed: true, Closed: { } closed } draft)
        {
            return (draft.Id, body =>
                RequireAsync(
                    outputs.CopyAsync(
                        opened.Id,
                        draft.Id,
                        closed.Hash,
                        file.InEdition(closed.Edition),
                        body,
                        opened.Cancel
                    )
                )
            );
        }

        throw RefusalException.Conflict(
            "A statement and its package are written once the period has ended and every file has been joined. "
                + "Until then, ask for the statement with ?latest=true to get a draft that is marked as not yet current."
        );

        async Task RequireAsync(Task<bool> copying)
        {
            if (!await copying)
                throw RefusalException.NotFound($"Storage has no {file.Name} for this statement.");
        }
    }

    /// <summary>The evidence that the period's package names.</summary>
    public async Task<(string Period, IReadOnlyList<EvidenceFile> Files)> EvidenceAsync(
        OpenProject opened,
        string period
    )
    {
        var (id, copyTo) = await FindAsync(opened, period, OutputFile.Package);
        await using var package = TemporaryFile.Create();
        await copyTo(package);
        await using var zip = new ZipArchive(package, ZipArchiveMode.Read);
        var entry = zip.GetEntry(PackageLayout.EvidenceList)
            ?? throw RefusalException.NotFound("The project had no evidence when this package was written.");
        await using var list = await entry.OpenAsync(opened.Cancel);
        return (id, EvidenceList.Read(await BinaryData.FromStreamAsync(list, opened.Cancel)).Files);
    }
}
