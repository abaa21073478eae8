using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <param name="Files">The files that the name may mean. It is a link if there is exactly one.</param>
internal sealed record EvidenceLink(RecordTable Table, Row Row, EvidenceName Name, IReadOnlyList<EvidenceFile> Files);

/// <summary>Finds the files that records name as their evidence.</summary>
internal static class EvidenceLinks
{
    private const int NamesShown = 3;

    public static IEnumerable<EvidenceLink> Of(JoinedProject project) =>
        from table in RecordKinds.Tables
        from row in table.RowsOf(project.Records).Where(row => row.Evidence is not null)
        from name in EvidenceName.AllIn(row.Evidence)
        select new EvidenceLink(table, row, name, project.Evidence.Find(name));

    /// <summary>One warning for all names of no file, and one for all names of several.</summary>
    public static List<Finding> Warnings(IEnumerable<EvidenceLink> links)
    {
        var broken = links.Where(link => link.Files.Count != 1).ToLookup(link => link.Files.Count == 0);
        Finding?[] warnings =
        [
            Warning(
                "evidence-missing",
                broken[true],
                "no file under evidence/",
                "Upload the files as evidence, or correct the names."
            ),
            Warning(
                "evidence-ambiguous",
                broken[false],
                "several different files under evidence/",
                "Write each file's folder before its name, or withdraw the wrong files."
            ),
        ];
        return [.. warnings.OfType<Finding>()];
    }

    private static Finding? Warning(string code, IEnumerable<EvidenceLink> links, string whatFits, string remedy)
    {
        var names = links.DistinctBy(link => link.Name).Select(link => (link.Name, link.Row.Source)).ToList();
        if (names.Count == 0)
            return null;

        var examples = names.ConvertAll(link => $"{link.Name} ({link.Source})").Some(NamesShown);
        return new(
            code,
            Severity.Warning,
            $"{names.Count.Counted("name of evidence fits", "names of evidence fit")} {whatFits}: {examples}. {remedy}"
        );
    }
}
