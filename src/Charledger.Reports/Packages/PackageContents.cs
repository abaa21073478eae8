using Charledger.Core.Projects;
using Charledger.Core.Statements;
using Charledger.Reports.Certify;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Pages;
using Charledger.Reports.Workbook;

namespace Charledger.Reports.Packages;

/// <summary>
/// The files of a package that follow from its sources. Writing a package and verifying one make them in the same way.
/// </summary>
internal sealed class PackageContents
{
    private readonly ProjectCalculation calculation;
    private readonly Period period;

    public PackageContents(ProjectCalculation calculation, Period period, ChangeList changes)
    {
        (this.calculation, this.period, Changes) = (calculation, period, changes);
        Statement = calculation.StatementOf(period, detail: true);
        Json = StatementJson.Bytes(Statement.WithoutDetail());
    }

    /// <summary>With its detail.</summary>
    public Statement Statement { get; }

    /// <summary><c>statement.json</c>. The detail is left to the tables.</summary>
    public byte[] Json { get; }

    public byte[] Page => field ??= PageOf(Json);

    public ChangeList Changes { get; }

    /// <summary>
    /// The page shows the figures as they are published, so no last bit of one can tip its rounding or its hash.
    /// </summary>
    public byte[] PageOf(byte[] json) =>
        StatementPage.Of(StatementJson.Read(json) with { Charges = Statement.Charges }, Changes);

    /// <summary>All but the statement, its page and the list of changes.</summary>
    public IEnumerable<PackageFile> Others() =>
        [
            PackageFile.OfText(PackageLayout.Guide, Embedded.Text(PackageLayout.Guide)),
            PackageFile.OfText(PackageLayout.Schema, Embedded.Text(PackageLayout.Schema)),
            .. PackageTables.Of(Statement, calculation.Project, Changes),
            .. EvidenceList.FilesOf(calculation.Evidence),
            PackageFile.Of(PackageLayout.Workbook, () => StatementWorkbook.Of(calculation, Statement)),
            .. CertifyFiles
                .Of(calculation, period)
                .Select(file => new PackageFile(PackageLayout.CertifyFolder + file.Name, file.WriteTo)),
        ];
}
