using Charledger.Cli.Messages;
using Charledger.Core.Issuance;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Core.Verification;
using Charledger.Intake;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;
using Charledger.Reports.Verifying;

namespace Charledger.Cli.Commands.Verifiers;

/// <summary>Works a period out for verifying from a package or a folder, and believes no figure that either states.</summary>
internal static class HeldFiles
{
    public static PeriodUnderReview Review(string path, string? period, CancellationToken cancel)
    {
        var (calculation, ownPeriod) = File.Exists(path) ? InPackage(path, cancel) : InFolder(path, cancel);
        var ids = calculation.Project.Periods.Select(each => each.Id).ToList();
        var id = period
            ?? ownPeriod
            ?? throw new CommandException($"The project has several periods. Choose one with --period: {ids.Some()}.");
        return calculation.FindPeriod(id) is { } found
            ? new(calculation, found)
            : throw new CommandException(IssuanceRules.UnknownPeriod(calculation.Project, id).Message);
    }

    private static (ProjectCalculation, string? Period) InFolder(string path, CancellationToken cancel)
    {
        if (!Directory.Exists(path))
            throw new CommandException($"There is no package or folder \"{path}\".");

        var project = ProjectFolder.Read(path, (_, _) => { }, cancel);
        var settings = project.Settings ?? throw new CommandException(project.Faults.Select(fault => fault.Message));
        return (ProjectCalculation.Of(settings, project.Readings), settings.Periods is [var only] ? only.Id : null);
    }

    private static (ProjectCalculation, string? Period) InPackage(string path, CancellationToken cancel)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var zip = new PackageZip(file);
            var statement = StatementJson.Read(zip.ReadJson(PackageLayout.Statement));
            var sources = new PackagedSources(
                zip,
                zip.Names.ToDictionary(name => name, zip.Measure),
                statement.Sources
            );
            if (sources.Differences().Any() || sources.ReadSettings()?.Settings is not { } settings)
                throw new InvalidDataException("Its sources are not whole. \"charledger verify\" says what is wrong.");

            var readings = sources.ReadAll(settings, _ => { }, cancel).UnionBy(EvidenceIn(zip), each => each.Path);
            var calculation = ProjectCalculation.Of(settings, [.. readings]);
            RefuseOtherFigures(calculation, statement);
            return (calculation, statement.Period);
        }
        catch (InvalidDataException fault)
        {
            throw new CommandException($"{path} cannot be used as a package. {fault.Message}");
        }
    }

    /// <summary>Otherwise a verifier could read one statement, and give an opinion on the digest of another.</summary>
    private static void RefuseOtherFigures(ProjectCalculation calculation, Statement stated)
    {
        var totals = calculation.FindPeriod(stated.Period) is { } period
            ? calculation.AccountOf(period).Totals()
            : null;
        if ((totals?.Credits, totals?.AvoidanceCredits) != (stated.Totals.Credits, stated.Totals.AvoidanceCredits))
        {
            throw new InvalidDataException(
                "Its sources do not give its statement's credits. \"charledger verify\" says why."
            );
        }
    }

    private static IEnumerable<FileReading> EvidenceIn(PackageZip zip) =>
        zip.Has(PackageLayout.EvidenceList)
            ? EvidenceList
                .Read(zip.ReadJson(PackageLayout.EvidenceList))
                .Files.Select(file => FileReading.OfEvidence(file.Path, file.Sha256))
            : [];
}
