using BitMiracle.LibTiff.Classic;
using Charledger.Intake.Pdf;
using Charledger.Intake.Refusals;
using Charledger.Intake.Values;

namespace Charledger.Intake.Scans;

/// <summary>The pages of a report that has any: those of a PDF with their text, or those of a picture with none.</summary>
internal static class ReportPages
{
    /// <returns>Null for a file that is neither a PDF nor a picture.</returns>
    /// <exception cref="UnreadableReportException">It is damaged, has a password, or passes a limit.</exception>
    public static List<TextPage>? Of(byte[] bytes) =>
        bytes switch
        {
            _ when Documents.IsCommonPicture(bytes) => Pictures(1),
            _ when Documents.IsTiff(bytes) => Pictures(PagesOfTiff(bytes)),
            _ when PdfText.IsPdf(bytes) => PdfText.Read(bytes, CancellationToken.None),
            _ when Documents.IsHeicOrVideo(bytes) => throw new UnreadableReportException(
                "unreadable-picture",
                "it is a HEIC photograph or a video, which is not read. Save or share the photograph as JPEG, and send that."
            ),
            _ => null,
        };

    /// <returns>Null for one that is damaged.</returns>
    public static Tiff? OpenTiff(byte[] bytes) =>
        Tiff.ClientOpen("scan", "r", new MemoryStream(bytes, writable: false), new TiffStream());

    private static int PagesOfTiff(byte[] bytes)
    {
        using var tiff = OpenTiff(bytes);
        return tiff?.NumberOfDirectories() is > 0 and var pages
            ? pages
            : throw new UnreadableReportException(
                "unreadable-picture",
                "the picture is damaged or cut short. Send it again."
            );
    }

    private static List<TextPage> Pictures(int count) =>
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => new TextPage(number, new(0, 0, 0), [], [], IsRecognised: false)
                {
                    MayBePicture = true,
                }),
        ];
}
