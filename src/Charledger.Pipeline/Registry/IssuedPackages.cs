using System.IO.Compression;
using System.Security.Cryptography;
using Charledger.Core.Issuance;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;
using Charledger.Storage;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Registry;

/// <summary>The files in the outputs that a ledger's entries name.</summary>
internal sealed class IssuedPackages(Outputs outputs)
{
    /// <returns>False if the outputs do not have it.</returns>
    public Task<bool> CopyAsync(
        string project,
        PeriodIssuance issuance,
        Stream destination,
        CancellationToken cancel
    ) =>
        outputs.CopyAsync(
            project,
            issuance.Period,
            issuance.StatementHash,
            OutputFile.Package.InEdition(issuance.Edition),
            destination,
            cancel
        );

    /// <summary>The hash of the stored package's manifest. Null if there is no package, or it has no manifest.</summary>
    public async Task<string?> HashAsync(string project, PeriodIssuance issuance, CancellationToken cancel)
    {
        await using var copy = TemporaryFile.Create();
        if (!await CopyAsync(project, issuance, copy, cancel))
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

    /// <summary>The chain with a fault for each issued statement or package that is no longer the one that its entry names.</summary>
    public async Task<LedgerChain> CheckAsync(LedgerChain chain, CancellationToken cancel)
    {
        List<string> faults = [.. chain.Faults];
        foreach (var issuance in chain.Ledger.Issuances)
        {
            var statement = await outputs.ReadAsync(
                chain.Project,
                issuance.Period,
                issuance.StatementHash,
                OutputFile.Json,
                cancel
            );
            if (statement is null || StatementJson.Sha256(statement) != issuance.StatementHash)
            {
                faults.Add(
                    $"The statement that was issued for {issuance.Period} is missing from the outputs, or has been changed."
                );
            }

            if (await HashAsync(chain.Project, issuance, cancel) != issuance.PackageHash)
            {
                faults.Add(
                    $"The package that was issued for {issuance.Period} is missing from the outputs, or has been changed."
                );
            }
        }

        return chain with
        {
            Faults = faults,
        };
    }
}
