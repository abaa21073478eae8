using Charledger.Core.Batches;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Storage.Access;
using Charledger.Web.Decisions;
using Charledger.Web.Views;

namespace Charledger.Web.Files;

/// <summary>A receipt. The upload page shows its part with the id "receipt" under the drop zone, as soon as it is no longer pending.</summary>
internal static class ReceiptPage
{
    public static Screen Show(ReceiptDetail receipt, Visit visit)
    {
        var isCurrent = receipt.Versions is [] || receipt.Versions[0].Version == receipt.Version;
        var lead = receipt.At is { } at
            ? Html.Of($"{receipt.Path} · arrived {at.Stamp()} · {receipt.Size?.Grouped()} bytes")
            : $"{receipt.Path}";
        var decide = visit.IsRegistry && isCurrent && MayBeWithdrawn(receipt) ? Decide(receipt, visit) : null;
        Html body = $"""
            {Html.If(
                !isCurrent,
                Parts.Note(
                    "plain",
                    $"This version has been replaced. {Parts.Link(visit.Links.Receipt(receipt.Path), "See the current one")}."
                )
            )}
            <div id="receipt"{Html.If(receipt.Status == FileStatus.Pending, $" data-pending")}>{Verdict(
                receipt,
                visit
            )}{Dropped(receipt, visit)}{Html.If(receipt.Findings?.Pages <= 1, Findings(receipt, visit))}{Samples(
                receipt,
                visit
            )}</div>
            {Html.If(receipt.Findings?.Pages > 1, Findings(receipt, visit))}
            {Html.If(
                receipt.Samples?.Pages > 1,
                Parts.FlushCard(
                    Pager.Links(
                        visit,
                        "samples",
                        $"{receipt.Samples?.Total} samples",
                        receipt.Samples?.Page ?? 1,
                        receipt.Samples?.Pages ?? 1
                    )
                )
            )}
            {Parts.Section("Versions", Parts.FlushCard(Versions(receipt, visit)))}
            {decide}
            {Html.If(
                receipt.Sha256 is not null,
                $"<p class=\"aside\">SHA-256: <code class=\"hash\">{receipt.Sha256}</code></p>"
            )}
            """;
        return new(Path.GetFileName(receipt.Path), body)
        {
            Tab = "files",
            Lead = lead,
            Actions = Actions(receipt, isCurrent, visit),
        };
    }

    private static Html Decide(ReceiptDetail receipt, Visit visit)
    {
        var repeatsWithdrawn = receipt is { Samples: null, Findings.Items: [{ Code: Withdrawal.RepeatCode }] };
        var accept = repeatsWithdrawn ? DecisionForms.AcceptTable(visit, receipt.Path, receipt.Sha256!) : null;
        return Parts.Card($"{accept}{DecisionForms.Withdraw(visit, receipt.Path, receipt.Sha256!)}");
    }

    private static bool MayBeWithdrawn(ReceiptDetail receipt) =>
        receipt.Status is not (FileStatus.Pending or FileStatus.Withdrawn)
        && ProjectLayout.KindOf(receipt.Path) != SourceKind.Settings;

    private static Html Actions(ReceiptDetail receipt, bool isCurrent, Visit visit)
    {
        var (links, isRead) = (visit.Links, receipt.Status != FileStatus.Pending);
        var toSettle =
            visit.IsRegistry
            && receipt.Status is FileStatus.Held or FileStatus.Refused
            && ProjectLayout.KindOf(receipt.Path) == SourceKind.LabReport;
        return $"""
            {Html.If(visit.Role == Role.Lab, Parts.Button(links.To("files"), "All reports", quiet: true))}
            {Html.If(
                isRead && visit.Caller!.MayRead(links.Project, receipt.Path),
                Parts.Button(links.OfFile("files", receipt.Path, ("version", receipt.Version)), "Download", quiet: true)
            )}
            {Html.If(
                isRead && isCurrent,
                Parts.Button(
                    links.OfFile("sources", receipt.Path),
                    toSettle ? "Settle this report" : "Show the file",
                    quiet: !toSettle
                )
            )}
            """;
    }

    private static Html Verdict(ReceiptDetail receipt, Visit visit)
    {
        var read = receipt.Samples is { } samples
            ? samples.Total.Counted("sample")
            : receipt
                .Rows?.Select(rows =>
                    $"{rows.Value.Counted("row")} {(rows.Key == "rejected" ? "with faults" : $"of {rows.Key}")}"
                )
                .ToList()
                .Some();
        var more = Html.If(
            receipt.Findings?.Pages > 1 || receipt.Samples?.Pages > 1,
            $" {Parts.Link(visit.Links.Receipt(receipt.Path, receipt.Version), $"Its receipt has {receipt.Findings?.Total.Counted("finding")}")}."
        );
        var (tone, meaning) = receipt.Status switch
        {
            FileStatus.Pending => ("plain", "It is stored, and is being read."),
            FileStatus.Accepted => ("good", read is null ? "It was read." : $"Read: {read}."),
            FileStatus.Held => (
                "warn",
                (read is null ? "" : $"Read: {read}. ")
                    + (
                        receipt.Samples is null
                            ? "Mend what is named below, and send the file again under the same name."
                            : "What is in doubt does not count until the file is replaced, or the registry settles it."
                    )
            ),
            FileStatus.Refused => ("bad", "Nothing in it counts. Mend it and send it again under the same name."),
            _ => ("plain", "The registry has withdrawn it, so nothing in it counts."),
        };
        return Parts.Note(tone, $"<strong>{receipt.Status.Word().Capitalised()}.</strong> {meaning}{more}");
    }

    private static Html Dropped(ReceiptDetail receipt, Visit visit) =>
        Html.If(
            receipt.Dropped is not null,
            Parts.Note(
                "warn",
                $"<strong>It replaced a file of the same name, and leaves out {receipt.Dropped}.</strong> If you meant to add to that file, download it from {Parts.Link(visit.Links.Receipt(receipt.Path), "its versions")} and send it again under another name."
            )
        );

    private static Html Findings(ReceiptDetail receipt, Visit visit) =>
        receipt.Findings is not { } findings ? Html.Empty
        : receipt.Samples is not null || (findings.Pages == 1 && !visit.Query.ContainsKey("q"))
            ? Parts.FlushCard(FindingList.WithinFile(visit, findings.Items))
        : Pager.Around(visit, findings, "findings", FindingList.WithinFile(visit, findings.Items), Html.Empty);

    private static Html Samples(ReceiptDetail receipt, Visit visit) =>
        Html.If(
            receipt.Samples is not null,
            $"<div class=\"cards\">{Html.Each(receipt.Samples?.Items ?? [], sample => Sample(sample, receipt.Path, visit.Links))}</div>"
        );

    private static Html Sample(LabSample sample, string path, Links links) =>
        Parts.FlushCard(
            $"""
            <div class="padded part-title"><div><h2>{LabValues.Name(sample)}</h2>{Html.If(
                sample.LabSampleId is not null,
                Parts.Aside($"Laboratory's number {sample.LabSampleId}")
            )}</div>{Parts.Tag(sample.Status)}</div>
            {LabValues.Table(sample, key => links.Value(path, sample.SampleId, key))}
            """
        );

    private static Html Versions(ReceiptDetail receipt, Visit visit) =>
        new Listing<ReceiptVersion>("Versions", receipt.Versions.Count > 1 ? receipt.Versions : [])
            .Text("Arrived", each =>
                each.Version == receipt.Version
                    ? $"{each.At.Stamp()} (this one)"
                    : Parts.Link(visit.Links.Receipt(receipt.Path, each.Version), each.At.Stamp())
            )
            .Word("As read", each => Parts.Tag(each.Status))
            .ToHtml();
}
