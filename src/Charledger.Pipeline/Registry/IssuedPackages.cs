using System.IO.Compression;
using System.Security.Cryptography;
using Charledger.Core.Issuance;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;
using Charledger.Storage;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Registry;

/// <summary>
/// The files that a ledger's entries name. The archive keeps them for good, and the outputs have them too.
/// </summary>
internal sealed class IssuedPackages(Outputs outputs, IssuedOutputs archive)
{
    /// <returns>False if storage does not have it.</returns>
    public async Task<bool> CopyAsync(
        string project,
        PeriodIssuance issuance,
        OutputFile file,
        Stream destination,
        CancellationToken cancel
    ) =>
        await CopyAsync(archive, project, issuance, file, destination, cancel)
        || await CopyAsync(outputs, project, issuance, file, destination, cancel);

    /// <summary>Whether the outputs have a package of this statement, sound or not.</summary>
    public Task<bool> IsWrittenAsync(string project, PeriodIssuance issuance, CancellationToken cancel) =>
        HasAsync(outputs, project, issuance, cancel);

    /// <summary>Copies the files of a statement that is about to be issued into the archive.</summary>
    /// <returns>The package's hash. Null if the files are damaged, and then nothing is copied.</returns>
    public async Task<string?> ArchiveAsync(string project, PeriodIssuance issuance, CancellationToken cancel)
    {
        if (
            !await HasStatementAsync(outputs, project, issuance, cancel)
            || await HashAsync(outputs, project, issuance, cancel) is null
        )
        {
            return null;
        }

        await CopyAllAsync(outputs, archive, project, issuance, cancel);
        return await HashAsync(archive, project, issuance, cancel);
    }

    /// <summary>Fills whichever place lacks an issued package from the other, if that one's is sound.</summary>
    public async Task MendAsync(string project, PeriodIssuance issuance, CancellationToken cancel)
    {
        foreach (var (from, to) in new (StatementFiles, StatementFiles)[] { (outputs, archive), (archive, outputs) })
        {
            if (
                !await HasAsync(to, project, issuance, cancel)
                && await FaultsAsync(from, project, issuance, cancel) is []
            )
            {
                await CopyAllAsync(from, to, project, issuance, cancel);
            }
        }
    }

    /// <summary>
    /// The chain with a fault for each issued statement or package that is no longer the one that its entry names.
    /// </summary>
    public async Task<LedgerChain> CheckAsync(LedgerChain chain, CancellationToken cancel)
    {
        List<string> faults = [.. chain.Faults];
        foreach (var issuance in chain.Ledger.Issuances)
        {
            // A copy that is missing from one place is put back by the next join.
            var isArchived = await HasAsync(archive, chain.Project, issuance, cancel);
            if (isArchived)
                faults.AddRange(await FaultsAsync(archive, chain.Project, issuance, cancel));
            if (!isArchived || await HasAsync(outputs, chain.Project, issuance, cancel))
                faults.AddRange(await FaultsAsync(outputs, chain.Project, issuance, cancel));
        }
        return chain with { Faults = faults };
    }

    private static async Task<List<string>> FaultsAsync(
        StatementFiles place,
        string project,
        PeriodIssuance issuance,
        CancellationToken cancel
    )
    {
        var cause =
            $"that was issued for {issuance.Period} is missing from the {(place is Outputs ? "outputs" : "archive")}, or has been changed.";
        List<string> faults = [];
        if (!await HasStatementAsync(place, project, issuance, cancel))
            faults.Add($"The statement {cause}");
        if (await HashAsync(place, project, issuance, cancel) != issuance.PackageHash)
            faults.Add($"The package {cause}");
        return faults;
    }

    private static Task<bool> HasAsync(
        StatementFiles place,
        string project,
        PeriodIssuance issuance,
        CancellationToken cancel
    ) =>
        place.HasAsync(
            project,
            issuance.Period,
            issuance.StatementHash,
            OutputFile.Package.InEdition(issuance.Edition),
            cancel
        );

    private static async Task<bool> HasStatementAsync(
        StatementFiles place,
        string project,
        PeriodIssuance issuance,
        CancellationToken cancel
    ) =>
        await place.ReadAsync(project, issuance.Period, issuance.StatementHash, OutputFile.Json, cancel)
            is { } statement
        && StatementJson.Sha256(statement) == issuance.StatementHash;

    /// <summary>The hash of a stored package's manifest. Null if there is no package, or it has no manifest.</summary>
    private static async Task<string?> HashAsync(
        StatementFiles place,
        string project,
        PeriodIssuance issuance,
        CancellationToken cancel
    )
    {
        await using var copy = TemporaryFile.Create();
        if (!await CopyAsync(place, project, issuance, OutputFile.Package, copy, cancel))
            return null;
        try
        {
            await using var zip = await ZipArchive.CreateAsync(
                copy,
                ZipArchiveMode.Read,
                leaveOpen: true,
                entryNameEncoding: null,
                cancel
            );
            await using var manifest = zip.GetEntry(PackageLayout.Manifest)?.Open();
            return manifest is null ? null : Convert.ToHexStringLower(await SHA256.HashDataAsync(manifest, cancel));
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static Task<bool> CopyAsync(
        StatementFiles place,
        string project,
        PeriodIssuance issuance,
        OutputFile file,
        Stream destination,
        CancellationToken cancel
    ) =>
        place.CopyAsync(
            project,
            issuance.Period,
            issuance.StatementHash,
            file.InEdition(issuance.Edition),
            destination,
            cancel
        );

    private static async Task CopyAllAsync(
        StatementFiles from,
        StatementFiles to,
        string project,
        PeriodIssuance issuance,
        CancellationToken cancel
    )
    {
        foreach (var file in OutputFile.All)
        {
            await using var copy = TemporaryFile.Create();
            if (!await CopyAsync(from, project, issuance, file, copy, cancel))
                continue;
            copy.Position = 0;
            await to.WriteAsync(
                project,
                issuance.Period,
                issuance.StatementHash,
                file.InEdition(issuance.Edition),
                copy,
                cancel
            );
        }
    }
}
