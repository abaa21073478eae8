using Charledger.Core.Verification;
using Charledger.Pipeline.Verification;
using Charledger.Storage.Verification;
using Charledger.Web.Files;
using Charledger.Web.Views;
using Microsoft.AspNetCore.Mvc;

namespace Charledger.Web.Verification;

internal sealed record WithdrawalOrder(string Reason);

/// <summary>Giving and withdrawing an opinion, and its report. A form brings the report, and a program sends it first.</summary>
internal static class OpinionRoutes
{
    public const string ReportField = "file";

    private const string Api = RequestKinds.ApiPrefix;
    private const string Opinions = VerificationRoutes.OfPeriod + "/opinions";
    private const string One = VerificationRoutes.OfProject + "/opinions/{number}";

    public static void Map(PortalRoutes routes)
    {
        var limit = new RequestSizeLimitAttribute(FileRoutes.LargestUpload);
        routes
            .Describe(
                routes.Endpoints.MapPut($"{Api}{VerificationRoutes.OfProject}/report", PutReportAsync),
                Need.Verifier,
                "Store a verification report"
            )
            .WithMetadata(limit)
            .Accepts<Stream>(Downloads.Bytes, "*/*");
        routes.Describe(routes.Endpoints.MapPost(Api + Opinions, GiveAsync), Need.Verifier, "Give an opinion");
        routes
            .FormWithoutApi<VerificationEntry>(Opinions, Need.Verifier, GiveWithReportAsync, (made, links) =>
                new(links.Verification(made.Period), $"Your {made.Opinion!.Outcome.Word()} opinion is recorded.")
            )
            .Finally(route => route.Metadata.Add(limit));
        routes.Form<VerificationEntry>(
            $"{One}/withdraw",
            Need.Reviewer,
            "Withdraw an opinion",
            WithdrawAsync,
            (made, links) => new(links.Verification(made.Period), $"Opinion {made.Withdrawal!.Opinion} is withdrawn.")
        );

        // A report may quote anything that its verifier saw, other clients' results too.
        routes.File($"{One}/report", Need.Reviewer, "Download a verification report", Downloads.Bytes, DownloadAsync);
    }

    private static async Task<ReportFile> PutReportAsync(OpenProject opened, string name, Verifying verifying) =>
        (await verifying.KeepReportAsync(opened.Id, name, opened.Request.Body, opened.Cancel)).OrExplain();

    private static async Task<VerificationEntry> GiveAsync(
        OpenProject opened,
        string period,
        Input<OpinionOrder> order,
        Verifying verifying
    ) =>
        (
            await verifying.GiveOpinionAsync(opened.Id, period, order.Value, opened.Caller.Name, opened.Cancel)
        ).OrExplain();

    private static async Task<VerificationEntry> GiveWithReportAsync(
        OpenProject opened,
        string period,
        Input<OpinionOrder> order,
        Verifying verifying
    )
    {
        var file = opened.Request.Form.Files[ReportField] ?? throw OpinionRules.ReportMissing.AsException();
        await using var content = file.OpenReadStream();
        var report = (await verifying.KeepReportAsync(opened.Id, file.FileName, content, opened.Cancel)).OrExplain();
        return await GiveAsync(opened, period, new(order.Value with { Report = report }), verifying);
    }

    private static async Task<VerificationEntry> WithdrawAsync(
        OpenProject opened,
        int number,
        Input<WithdrawalOrder> order,
        Verifying verifying
    )
    {
        var (withdrawal, caller) = (new OpinionWithdrawal(number, order.Value.Reason), opened.Caller);
        return (
            await verifying.WithdrawAsync(opened.Id, withdrawal, caller.Name, caller.IsRegistry, opened.Cancel)
        ).OrExplain();
    }

    private static async Task<IResult> DownloadAsync(
        OpenProject opened,
        int number,
        HttpResponse response,
        VerificationLogs logs,
        VerificationReports reports
    )
    {
        var report = (await logs.ReadAsync(opened.Id, opened.Cancel)).FindOpinion(number)?.Opinion!.Report
            ?? throw OpinionRules.Unknown(number).AsException();
        return Downloads.Attachment(response, report.Name, async body =>
        {
            if (!await reports.CopyAsync(opened.Id, report.Sha256, body, opened.Cancel))
                throw RefusalException.NotFound(VerificationReports.Lost);
        });
    }
}
