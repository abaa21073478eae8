using Charledger.Core.Labs;
using Charledger.Intake.Isolation;
using Charledger.Intake.Refusals;
using Charledger.Reader.Pictures;
using SkiaSharp;

namespace Charledger.Reader.Recognition;

/// <summary>Draws a page, turns it upright, and has its text recognised.</summary>
internal sealed class PageRecogniser : IDisposable
{
    private const int PictureQuality = 70;

    private readonly Models models = new();

    public PageAnswer Recognise(byte[] file, int number)
    {
        try
        {
            using var upright = Upright(file, number);
            using var text = new PageText(upright, models);
            using var jpeg = upright.Picture.Encode(SKEncodedImageFormat.Jpeg, PictureQuality);
            return new(text.Read(number), jpeg.ToArray());
        }
        catch (UnreadableReportException refusal)
        {
            return new(RecognisedPage.Failed(number, refusal.Message), []);
        }
    }

    public void Dispose() => models.Dispose();

    private UprightPage Upright(byte[] file, int number)
    {
        using var picture = PagePictures.Of(file, number);
        return UprightPage.Of(picture, models);
    }
}
