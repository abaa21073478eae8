using Charledger.Reader.Pictures;
using Microsoft.ML.OnnxRuntime;
using RapidOcrNet;
using SkiaSharp;

namespace Charledger.Reader.Recognition;

/// <summary>A character as it was recognised.</summary>
/// <param name="Along">How far its middle is from the beginning of its band, in pixels.</param>
internal readonly record struct Glyph(char Text, float Along, float Confidence)
{
    public bool IsDoubtful => Text != ' ' && Confidence < 0.9f;
}

/// <summary>PP-OCRv5's models for the Latin script: one finds lines of text, and one reads a line.</summary>
internal sealed class Models : IDisposable
{
    private const float LeastBandScore = 0.45f;
    private const float LeastPixelScore = 0.25f;
    private const float Widening = 1.6f;

    private readonly TextDetector detector = new();
    private readonly TextRecognizer recogniser = new();

    public Models()
    {
        // One core is left to the host. Without an arena, the memory of each step is given back after it.
        using var options = RapidOcr.GetDefaultSessionOptions(Math.Clamp(Environment.ProcessorCount - 1, 1, 4));
        (options.EnableCpuMemArena, options.EnableMemoryPattern) = (false, false);
        options.GraphOptimizationLevel = GraphOptimizationLevel.ORT_ENABLE_ALL;
        var set = RapidOcrModelSet.PPOCRv5Latin;
        detector.InitModel(Beside(set.DetModelPath), set.DetMean, set.DetStd, options);
        recogniser.InitModel(Beside(set.RecModelPath), Beside(set.KeysPath), options);
    }

    /// <param name="longSide">The size at which the picture is looked at.</param>
    public List<TextBand> Detect(SKBitmap picture, int longSide)
    {
        const int Multiple = 32;
        var scale = (float)longSide / Math.Max(picture.Width, picture.Height);
        var (width, height) = (Rounded(picture.Width), Rounded(picture.Height));
        using var small = picture.Drawn(SKMatrix.CreateScale(scale, scale), new(width, height));
        var boxes = detector.GetTextBoxes(
            small,
            new(width, height, width, height),
            LeastBandScore,
            LeastPixelScore,
            Widening,
            default
        ) ?? throw new InvalidOperationException("The model failed on a page.");
        return
        [
            .. boxes.Select(box =>
                new TextBand([.. box.BoxPoints.Select(corner => (SKPoint)corner)]).Through(
                    SKMatrix.CreateScale(1 / scale, 1 / scale)
                )
            ),
        ];

        int Rounded(int length) => (int)Math.Ceiling(length * scale / Multiple) * Multiple;
    }

    public List<Glyph> Read(SKBitmap picture, TextBand band, float stretch = 1)
    {
        if (band.Width < 4 || band.Height < 4)
            return [];
        using var cut = band.CutFrom(picture, stretch);
        var line = recogniser.GetTextLine(cut, default);

        // The library answers so when the model fails, and the line must not pass for an empty one.
        if (line is not { Chars: { } characters, CharScores: { } confidences, CharCols: { } columns })
            throw new InvalidOperationException("The model failed on a line.");
        var pitch = band.Width / line.ColCount;
        return
        [
            .. characters.Select(
                (text, at) => new Glyph(text is [var only] ? only : '?', (columns[at] + 0.5f) * pitch, confidences[at])
            ),
        ];
    }

    public void Dispose()
    {
        detector.Dispose();
        recogniser.Dispose();
    }

    private static string Beside(string model) =>
        Path.Combine(AppContext.BaseDirectory, "models", Path.GetFileName(model));
}

internal static class Glyphs
{
    public static string Text(this IEnumerable<Glyph> glyphs) => string.Concat(glyphs.Select(glyph => glyph.Text));

    public static float Confidence(this List<Glyph> glyphs) =>
        glyphs.Count == 0 ? 0 : glyphs.Average(glyph => glyph.Confidence);
}
