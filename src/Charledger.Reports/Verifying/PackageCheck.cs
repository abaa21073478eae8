using System.Text.Json;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Sampling;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Verifying;

/// <summary>
/// Verifies a package. Anyone can rewrite a manifest, so that only shows damage. The proof is a chain: the ledger's
/// hash pins the statement, the statement pins its sources, and all else is made again from those and compared.
/// </summary>
internal sealed class PackageCheck
{
    public const string OtherReleaseCode = "other-release";

    private const int MostStatementDifferences = 200;
    private const string StatementDiffers = "statement-differs";
    private const string NotRecalculated = "not-recalculated";

    private readonly PackageZip zip;
    private readonly Manifest manifest;
    private readonly byte[] json;
    private readonly Statement statement;
    private readonly string release;
    private readonly IReadOnlyList<EvidenceFile> evidence;
    private readonly Dictionary<string, ManifestEntry> measured;
    private readonly List<Remark> differences = [];
    private readonly List<Remark> notes = [];

    private PackageCheck(PackageZip zip)
    {
        this.zip = zip;
        manifest = PublishedJson.Read<Manifest>(
            zip.ReadJson(PackageLayout.Manifest),
            PackageLayout.Manifest,
            Manifest.CurrentFormatVersion
        );
        json = zip.ReadJson(PackageLayout.Statement);
        statement = StatementJson.Read(json);
        release = StatementJson.ReleaseOf(json);
        evidence = zip.Has(PackageLayout.EvidenceList)
            ? EvidenceList.Read(zip.ReadJson(PackageLayout.EvidenceList)).Files
            : [];
        measured = zip.Names.ToDictionary(name => name, zip.Measure);
    }

    private bool IsOfThisRelease => release == Release.Version;

    /// <param name="expected">The statement's or the package's hash, from the ledger.</param>
    /// <param name="progress">Is told, from any thread, what is being done.</param>
    /// <param name="givenEvidence">The path of a zip or a folder with the files of evidence.</param>
    public static Verification Of(
        Stream package,
        string? expected = null,
        Action<string>? progress = null,
        string? givenEvidence = null,
        CancellationToken cancellation = default
    )
    {
        try
        {
            using var zip = new PackageZip(package);
            return new PackageCheck(zip).Run(expected, givenEvidence, progress ?? (_ => { }), cancellation);
        }
        catch (InvalidDataException refusal)
        {
            return Refused(refusal.Message);
        }
        catch (OutOfMemoryException)
        {
            var limit = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1_000_000;
            return Refused(
                $"Checking it passed this computer's limit of {limit} MB of memory. Verify it on one with more."
            );
        }

        static Verification Refused(string why) =>
            new(VerificationStatus.Refused, [new Remark("package-refused", why)], []);
    }

    private Verification Run(
        string? expected,
        string? givenEvidence,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        var hashes = new PackageHashes(
            measured[PackageLayout.Statement].Sha256,
            measured[PackageLayout.Manifest].Sha256
        );
        var changes = PublishedJson.Read<ChangeList>(
            zip.ReadJson(PackageLayout.ChangeList),
            PackageLayout.ChangeList,
            ChangeList.CurrentFormatVersion
        );
        var pin = Pinning.Of(hashes, expected, changes, differences, notes);
        differences.AddRange(ManifestCheck.Differences(manifest, measured, statement, release));

        var sources = new PackagedSources(zip, measured, statement.Sources);
        differences.AddRange(sources.Differences());
        differences.AddRange(EarlierVersions(changes));
        var evidenceFound = EvidenceCheck.Run(evidence, givenEvidence, differences, notes, cancellation);
        var isIntact = differences.Count == 0;

        var contents = WorkOutAgain(sources, changes, progress, cancellation);
        if (contents is not null)
        {
            CompareWith(
                contents,
                [.. sources.Entries.Values, .. changes.Changes.Select(PackageLayout.EarlierVersionOf)],
                progress,
                cancellation
            );
        }

        return new Verification(
            differences.Count == 0 ? VerificationStatus.Verified : VerificationStatus.Differs,
            [.. differences.DistinctBy(Subject)],
            notes
        )
        {
            Pinned = pin,
            StatementSha256 = hashes.Statement,
            PackageSha256 = hashes.Package,
            ProductVersion = release,
            Files = measured.Count,
            EvidenceFiles = evidenceFound,
            Outdated =
                isIntact && IsOnlyWorkedOutOtherwise() && ReleaseCorrection.Since(release) is { } corrections
                    ? new Outdated(release, statement.Totals, corrections)
                    : null,
            Recalculated = contents?.Statement is { } fresh
                ? new Recalculated(fresh.Project, fresh.Period, fresh.Status, fresh.Totals)
                : null,
        };
    }

    /// <summary>
    /// A file that is added or missing is found by way of the manifest, and again by way of the sources.
    /// </summary>
    private static object Subject(Remark remark) =>
        remark.Code is "file-added" or "file-missing" ? (remark.Code, remark.File) : remark;

    private bool IsOnlyWorkedOutOtherwise() =>
        differences.Count > 0 && differences.All(difference => difference.Code is StatementDiffers or NotRecalculated);

    private IEnumerable<Remark> EarlierVersions(ChangeList changes) =>
        from change in changes.Changes.DistinctBy(PackageLayout.EarlierVersionOf)
        let entry = PackageLayout.EarlierVersionOf(change)
        where measured.GetValueOrDefault(entry)?.Sha256 != change.EarlierSha256
        select new Remark(
            "history-changed",
            $"{entry}, an earlier version of {change.File}, "
                + "is missing or is not the file that the list of changes names.",
            entry
        );

    private PackageContents? WorkOutAgain(
        PackagedSources sources,
        ChangeList changes,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        var reading = sources.ReadSettings();
        if (reading?.Settings is not { } settings)
        {
            return Unworkable(
                reading is null
                    ? "The package has no project.json."
                    : string.Join(" ", reading.Findings.Select(finding => finding.Message))
            );
        }

        List<FileReading> readings =
        [
            .. sources
                .ReadAll(settings, progress, cancellation)
                .UnionBy(evidence.Select(file => FileReading.OfEvidence(file.Path, file.Sha256)), file => file.Path),
        ];
        progress($"Working out {statement.Period} again");
        var calculation = ProjectCalculation.Of(settings, readings);
        foreach (var finding in DrawCheck.Of(calculation.Project))
        {
            (finding.Severity == Severity.Blocking ? differences : notes).Add(
                new Remark(finding.Code, finding.Message, PackageLayout.SourcesFolder + finding.File)
            );
        }

        return calculation.FindPeriod(statement.Period) is { } period
            ? new PackageContents(calculation, period, changes)
            : Unworkable($"Its project.json has no period {statement.Period}.");

        PackageContents? Unworkable(string why)
        {
            differences.Add(new Remark(NotRecalculated, $"The statement cannot be worked out again. {why}"));
            return null;
        }
    }

    private void CompareWith(
        PackageContents contents,
        List<string> received,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        CompareStatements(contents.Json);

        // A statement that differs in no more than a last bit still has a hash of its own, and its page names that.
        var page = PackageFile.Of(PackageLayout.Page, () =>
            differences.Any(difference => difference.Code == StatementDiffers) || !IsOfThisRelease
                ? contents.Page
                : contents.PageOf(json)
        );
        progress("Making the page, the workbook and the tables again");
        CompareFiles([page, .. contents.Others()], received, cancellation);
    }

    private void CompareStatements(byte[] freshJson)
    {
        if (json.AsSpan().SequenceEqual(freshJson))
            return;

        using var packaged = JsonDocument.Parse(json);
        using var fresh = JsonDocument.Parse(freshJson);
        var found = StatementDifference
            .Between(packaged.RootElement, fresh.RootElement)
            .ToLookup(difference => IsOfThisRelease || difference.Decides);
        differences.AddRange(
            found[true].Take(MostStatementDifferences).Select(difference => Differs(difference.ToString()))
        );
        if (found[true].Count() - MostStatementDifferences is > 0 and var more)
            differences.Add(Differs($"and {more.Counted("more value")}."));
        if (IsOfThisRelease && found.Count == 0 && Likeness.FirstDifference(json, freshJson) is { } layout)
            differences.Add(Differs($"with the same values in another order or layout: {layout}."));
        if (found[false].Select(difference => difference.Keys[0]).Distinct().ToList() is { Count: > 0 } parts)
        {
            notes.Add(
                OtherRelease(
                    $"The statement differs from this release's in {parts.Some()}, but in no figure that decides.",
                    PackageLayout.Statement
                )
            );
        }

        static Remark Differs(string how) =>
            new(StatementDiffers, $"{PackageLayout.Statement}, {how}", PackageLayout.Statement);
    }

    /// <param name="received">The entries that are other people's files, and have been checked by hash.</param>
    private void CompareFiles(List<PackageFile> fresh, List<string> received, CancellationToken cancellation)
    {
        var unlike = Unlike(fresh, cancellation);

        foreach (
            var name in zip.Names.Except([
                PackageLayout.Manifest,
                PackageLayout.Statement,
                PackageLayout.ChangeList,
                .. received,
                .. fresh.Select(file => file.Path),
            ])
        )
        {
            // No release leaves a source out of its statement.
            var added = new Remark(
                "file-added",
                $"{name} is in the package, but the statement does not account for it.",
                name
            );
            (name.StartsWith(PackageLayout.SourcesFolder, StringComparison.Ordinal) ? differences : unlike).Add(added);
        }

        if (IsOfThisRelease)
        {
            differences.AddRange(unlike);
        }
        else if (unlike.Count > 0)
        {
            notes.Add(
                OtherRelease(
                    "These files are not as this release writes them, "
                        + "so they are NOT checked against the sources: "
                        + $"{unlike.Select(file => file.File).ToList().Some(shown: 30)}."
                )
            );
        }
    }

    /// <summary>The files that the package lacks, or has otherwise than the sources give them.</summary>
    private List<Remark> Unlike(List<PackageFile> fresh, CancellationToken cancellation)
    {
        List<Remark> unlike = [];
        foreach (var file in fresh)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!zip.Has(file.Path))
            {
                unlike.Add(
                    new Remark("file-missing", $"{file.Path} belongs in the package, but is not there.", file.Path)
                );
            }
            else if (
                file.CopyTo(Stream.Null).Sha256 != measured[file.Path].Sha256
                && FirstDifference(file) is { } difference
            )
            {
                unlike.Add(
                    new Remark("file-differs", $"{file.Path} is not what the sources give: {difference}.", file.Path)
                );
            }
        }

        return unlike;
    }

    private string? FirstDifference(PackageFile fresh) =>
        fresh.Path == PackageLayout.Workbook
            ? Likeness.FirstDifferenceOfWorkbooks(zip.Read(fresh.Path), fresh.ToBytes())
            : Likeness.FirstDifference(zip.Read(fresh.Path), fresh.ToBytes());

    private Remark OtherRelease(string what, string? file = null) =>
        new(
            OtherReleaseCode,
            $"{what} The package says that Charledger {release} wrote it, and this is {Release.Version}. "
                + $"Verify with that release, or make fresh copies from {PackageLayout.SourcesFolder} with calc "
                + "--out.",
            file
        );
}
