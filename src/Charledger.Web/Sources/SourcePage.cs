using Charledger.Core.Findings;
using Charledger.Core.Sources;
using Charledger.Web.Decisions;
using Charledger.Web.Views;

namespace Charledger.Web.Sources;

/// <summary>A file as it looks. Beside a report stand its values and, for registry staff, the forms that settle it.</summary>
internal static class SourcePage
{
    public static Screen Show(SourceDetail source, Visit visit)
    {
        var links = visit.Links;
        var look = source switch
        {
            { Pdf: { } pdf } => SourceMarks.OnPage(pdf, source, visit),
            { Table: { } table } => SourceMarks.InTable(table, source, visit),
            _ => Parts.Empty(
                "This file cannot be shown here",
                $"It is damaged, too large, or neither a PDF nor a table. Its receipt says more."
            ),
        };
        if (!visit.Caller!.MayRead(links.Project, source.Path))
        {
            look =
                $"""{Parts.Note("plain", $"Figures that were not read for this project are left out, since they may be another client's.")}{look}""";
        }

        if (source.Findings.Any(IsAboutItsLook))
        {
            look =
                $"""{Parts.Note("plain", $"This view is not what a person sees in the original, which has struck, covered or hidden text, or a note. Open the original before you rely on a figure.")}{look}""";
        }

        var findings = Parts.FlushCard(FindingList.WithinFile(visit, source.Findings));
        Html body = source.IsReport
            ? $"""<div class="beside"><div>{Samples(source, links)}{findings}{Decide(source, visit)}{Values(source, links)}</div><div class="look">{look}</div></div>"""
            : Html.Of($"{findings}{look}");
        return new(Path.GetFileName(source.Path), body)
        {
            Tab = "files",
            Lead = $"{Parts.Tag(source.Status)} {source.Path}",
            Actions = $"""
                {Parts.Button(links.Receipt(source.Path), "Receipt", quiet: true)}
                {Html.If(
                    visit.Caller!.MayRead(links.Project, source.Path),
                    Parts.Button(links.OfFile("files", source.Path), "Download", quiet: true)
                )}
                """,
        };
    }

    /// <summary>The view shows all of a file's text alike, and none of its annotations.</summary>
    private static bool IsAboutItsLook(Finding finding) =>
        finding.Code.Split('-') is ["struck" or "hidden" or "annotated", _] or [_, "left", "out"] and not ["sheet", ..];

    private static Html Samples(SourceDetail source, Links links) =>
        Html.If(
            source.Samples.Count > 1,
            $"""
        <nav class="tags" aria-label="Samples">{Html.Each(source.Samples, sample => $"""
            <a class="tag {sample.Status.Word()}" href="{links.OfFile("sources", source.Path, ("sample", sample.Id))}"{Html.If(sample.Id == source.Sample?.SampleId, $" aria-current=\"true\"")}>{sample.Id ?? "Unnamed"}{(sample.Status == ReadStatus.Held ? ", held" : "")}</a>
            """)}</nav>
        """
        );

    private static Html Values(SourceDetail source, Links links) =>
        source.Sample is not { } sample
            ? Html.Empty
            : Parts.FlushCard(
                $"""
                <div class="padded part-title"><h2>{LabValues.Name(sample)}</h2>{Parts.Tag(sample.Status)}</div>
                {LabValues.Table(sample, key => links.Value(source.Path, sample.SampleId, key), source.MarkedValue)}
                """
            );

    private static Html Decide(SourceDetail source, Visit visit)
    {
        if (!visit.IsRegistry || source.Status == FileStatus.Withdrawn)
            return Html.Empty;
        var (path, hash, sample) = (source.Path, source.Sha256, source.Sample);
        return Parts.Card(
            $"""
            <h2>Decide</h2>
            {(
                sample is { Status: ReadStatus.Held, SampleId: not null }
                    ? DecisionForms.Accept(visit, path, hash, sample)
                    : null
            )}
            {(sample is null ? null : DecisionForms.Correct(visit, path, hash, sample))}
            {(sample is { SampleId: null } ? null : DecisionForms.Correct(visit, path, hash, null))}
            {(sample?.SampleId is { } id ? DecisionForms.SetAside(visit, id) : null)}
            {DecisionForms.Withdraw(visit, path, hash)}
            """
        );
    }
}
