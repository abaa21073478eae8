using Charledger.Intake.Values;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Colors;
using UglyToad.PdfPig.Graphics.Core;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.PdfFonts;
using UglyToad.PdfPig.Tokens;

namespace Charledger.Intake.Pdf.Painting;

/// <summary>
/// Follows a page's drawing as a viewer would, and puts on a <see cref="Canvas"/> what each step paints.
/// </summary>
internal sealed class Painter : BaseStreamProcessor<Canvas>
{
    private const int DeepestForm = 64;

    /// <summary>A rectangle or a curve is one operator, and becomes this many more lines.</summary>
    private const int StepsOfShape = 3;

    private readonly PdfFile file;
    private readonly Canvas canvas;
    private readonly Stack<Region> savedClips = [];

    /// <summary>For each marked stretch that is open, whether it or one around it is in a hidden layer.</summary>
    private readonly Stack<bool> stretches = [];

    private Outline path = new();
    private FillingRule? pendingClip;
    private Region clip;

    /// <summary>How the forms that are being drawn are laid on the page as wholes.</summary>
    private Ink group = new(null, 1);
    private int depth;

    public Painter(
        CanvasFactory factory,
        PdfFile file,
        int number,
        CropBox cropBox,
        UserSpaceUnit unit,
        PageRotationDegrees rotation,
        TransformationMatrix matrix
    )
        : base(
            number,
            factory.ResourceStore,
            factory.PdfScanner,
            factory.PageContentParser,
            factory.FilterProvider,
            cropBox,
            unit,
            rotation,
            matrix,
            factory.ParsingOptions
        )
    {
        var visible = cropBox.GetVisibleBounds(rotation);
        (this.file, canvas) = (file, new(number, visible.Width, visible.Height));
        var crop = cropBox.Bounds;
        clip = new(canvas.Bounds.With(new Area(crop.Left, crop.Bottom, crop.Right, crop.Top).Transformed(matrix)));
    }

    public override Canvas Process(int pageNumberCurrent, IReadOnlyList<IGraphicsStateOperation> operations)
    {
        Apart(() => ProcessOperations(operations));
        return canvas;
    }

    /// <summary>Paints an annotation's appearance, whatever state the page's own drawing has left behind.</summary>
    public void Paint(StreamToken appearance, TransformationMatrix placing, double opacity) =>
        Apart(() =>
        {
            group = new(null, opacity);
            ModifyCurrentTransformationMatrix(placing);
            ProcessFormXObject(appearance, null!);
        });

    public override void PushState()
    {
        // States that are never restored pile up in memory.
        file.Limits.Steps.Spend(StackSize / DeepestForm);
        savedClips.Push(clip);
        base.PushState();
    }

    public override void PopState()
    {
        if (StackSize > 1)
            clip = savedClips.Pop();
        base.PopState();
    }

    public override void RenderGlyph(
        IFont font,
        CurrentGraphicsState currentState,
        double fontSize,
        double pointSize,
        int code,
        string unicode,
        long currentOffset,
        in TransformationMatrix renderingMatrix,
        in TransformationMatrix textMatrix,
        in TransformationMatrix transformationMatrix,
        CharacterBoundingBox characterBoundingBox
    )
    {
        file.Limits.Letters.Spend();
        if (IsAccent(unicode) && PutOnLastLetter(unicode))
            return;

        var toPage = renderingMatrix.Multiply(textMatrix).Multiply(transformationMatrix);
        var (width, mode) = (characterBoundingBox.Width, currentState.FontState.TextRenderingMode);
        var middle = toPage.Transform(new PdfPoint(width / 2, Letter.MiddleHeight));

        // The size of a font of drawn glyphs may be nominal, with their real size in its own matrix.
        var size =
            font is IType3Font && pointSize <= 1
                ? Math.Max(pointSize, toPage.Transform(characterBoundingBox.GlyphBounds).Height)
                : pointSize;
        var (start, end) = (toPage.Transform(new PdfPoint(0, 0)), toPage.Transform(new PdfPoint(width, 0)));
        canvas.Add(
            new(unicode, start, end, middle, size, TextSequence)
            {
                Ink = InkOfText(mode),
                IsUnpainted = mode == TextRenderingMode.Neither,
                Look = IsInClip(middle) ? Look.Plain : Look.Hidden,
            }
        );

        // What is painted next shows only through these letters, and so covers nothing else.
        if (mode == TextRenderingMode.NeitherClip)
            clip = new(Area.Around());
    }

    public override void BeginSubpath() { }

    public override void MoveTo(double x, double y) => path.MoveTo(CurrentPosition = OnPage(x, y));

    public override void LineTo(double x, double y) => path.LineTo(CurrentPosition = OnPage(x, y));

    public override void BezierCurveTo(double x2, double y2, double x3, double y3) =>
        CurveTo(CurrentPosition, OnPage(x2, y2), OnPage(x3, y3));

    public override void BezierCurveTo(double x1, double y1, double x2, double y2, double x3, double y3) =>
        CurveTo(OnPage(x1, y1), OnPage(x2, y2), OnPage(x3, y3));

    public override void Rectangle(double x, double y, double width, double height)
    {
        file.Limits.Steps.Spend(StepsOfShape);
        MoveTo(x, y);
        LineTo(x + width, y);
        LineTo(x + width, y + height);
        LineTo(x, y + height);
        path.Close();
    }

    public override PdfPoint? CloseSubpath()
    {
        path.Close();
        return path.Start;
    }

    public override void ClosePath() => path.Close();

    public override void StrokePath(bool close)
    {
        if (close)
            path.Close();
        var (state, matrix) = (GetCurrentState(), CurrentTransformationMatrix);
        var scale = Math.Sqrt(Math.Abs(matrix.A * matrix.D - matrix.B * matrix.C));
        path.Stroke(canvas, state.LineWidth * scale, StrokingInk(), clip);
        EndPath();
    }

    public override void FillPath(FillingRule fillingRule, bool close)
    {
        path.Fill(canvas, fillingRule, FillingInk(), clip);
        EndPath();
    }

    public override void FillStrokePath(FillingRule fillingRule, bool close)
    {
        path.Fill(canvas, fillingRule, FillingInk(), clip);
        StrokePath(close);
    }

    public override void EndPath()
    {
        if (pendingClip is { } rule && path.Start is not null)
            clip = clip.Within(path.Rings, rule);
        (path, pendingClip) = (new(), null);
    }

    public override void ModifyClippingIntersect(FillingRule clippingRule) => pendingClip = clippingRule;

    public override void PaintShading(NameToken shadingName) => canvas.Fill(clip, InkOfPicture(isMasked: false));

    public override void BeginMarkedContent(
        NameToken name,
        NameToken? propertyDictionaryName,
        DictionaryToken? properties
    )
    {
        var layer =
            name.Data == "OC" && propertyDictionaryName is not null
                ? ResourceStore.GetMarkedContentPropertiesDictionary(propertyDictionaryName)
                : null;
        stretches.Push(IsInHiddenLayer || file.Layers.Hide(layer));
    }

    public override void EndMarkedContent() => stretches.TryPop(out _);

    protected override void ProcessOperations(IReadOnlyList<IGraphicsStateOperation> operations)
    {
        file.Limits.Steps.Spend(operations.Count + 1);
        base.ProcessOperations(operations);
    }

    protected override void ProcessFormXObject(StreamToken formStream, NameToken xObjectName)
    {
        if (++depth > DeepestForm)
            throw new InvalidDataException("Forms draw each other in a loop.");
        var (outer, form) = (group, formStream.StreamDictionary);
        if (form.ContainsKey(NameToken.Group))
            group = InkOf(GrayColor.Black, GetCurrentState().AlphaConstantNonStroking);
        if (IsOfHiddenLayer(form))
            group = group with { Opacity = 0 };
        base.ProcessFormXObject(formStream, xObjectName);
        (group, depth) = (outer, depth - 1);
    }

    protected override void ClipToRectangle(PdfRectangle rectangle, FillingRule clippingRule) =>
        clip = clip.Within([CornersOf(new(rectangle.Left, rectangle.Bottom, rectangle.Right, rectangle.Top))]);

    protected override void RenderXObjectImage(XObjectContentRecord xObjectContentRecord)
    {
        var picture = xObjectContentRecord.Stream.StreamDictionary;
        if (!IsOfHiddenLayer(picture))
        {
            PaintPicture(
                picture.ContainsKey(NameToken.Smask)
                    || picture.ContainsKey(NameToken.Mask)
                    || file.Objects.IsTrue(picture, "ImageMask")
            );
        }
    }

    protected override void RenderInlineImage(InlineImage inlineImage) => PaintPicture(inlineImage.IsImageMask);

    private bool IsInHiddenLayer => stretches.TryPeek(out var isHidden) && isHidden;

    private static bool IsAccent(string text) => text is [>= '\u0300' and <= '\u036F'];

    /// <summary>
    /// A combining stroke strikes its letter out. False if there is no letter that the accent can be on.
    /// </summary>
    private bool PutOnLastLetter(string accent)
    {
        if (canvas.Letters is not [.., { Text.Length: < 4 } bare] || bare.Sequence != TextSequence)
            return false;
        if (accent is "\u0335" or "\u0336")
            bare.Mark(Look.Struck);
        else
            canvas.Letters[^1] = bare with { Text = bare.Text + accent };
        return true;
    }

    private void Apart(Action paint)
    {
        var (states, outerClip) = (CloneAllStates(), clip);
        try
        {
            paint();
        }
        finally
        {
            (GraphicsStack, clip, group, depth, path, pendingClip) = (states, outerClip, new(null, 1), 0, new(), null);
            savedClips.Clear();
            stretches.Clear();
        }
    }

    private bool IsInClip(PdfPoint point)
    {
        file.Limits.Overlaps.Spend(clip.Sides);
        return clip.Contains(point);
    }

    private bool IsOfHiddenLayer(DictionaryToken drawn) =>
        file.Layers.Hide(file.Objects.Entry<DictionaryToken>(drawn, "OC"));

    private PdfPoint OnPage(double x, double y) => CurrentTransformationMatrix.Transform(new PdfPoint(x, y));

    private PdfPoint[] CornersOf(Area area) => Array.ConvertAll(area.Corners, corner => OnPage(corner.X, corner.Y));

    private void CurveTo(PdfPoint first, PdfPoint second, PdfPoint to)
    {
        file.Limits.Steps.Spend(StepsOfShape);
        path.CurveTo(CurrentPosition, first, second, to);
        CurrentPosition = to;
    }

    private void PaintPicture(bool isMasked)
    {
        var region = clip.Within([CornersOf(new(0, 0, 1, 1))]);
        canvas.PictureArea += Math.Max(0, region.Bounds.Width) * Math.Max(0, region.Bounds.Height);
        canvas.Fill(region, InkOfPicture(isMasked));
    }

    private Ink InkOfPicture(bool isMasked)
    {
        var ink = InkOf(GrayColor.Black, GetCurrentState().AlphaConstantNonStroking);
        return ink with { Colour = null, IsMasked = ink.IsMasked || isMasked };
    }

    /// <summary>Letters that are both filled and outlined show by whichever is darker.</summary>
    private Ink InkOfText(TextRenderingMode mode) =>
        mode switch
        {
            TextRenderingMode.Neither or TextRenderingMode.NeitherClip => new(null, 0),
            TextRenderingMode.Stroke or TextRenderingMode.StrokeClip => StrokingInk(),
            TextRenderingMode.Fill or TextRenderingMode.FillClip => FillingInk(),
            _ => StrokingInk().Over(Rgb.White)?.Lightness < FillingInk().Over(Rgb.White)?.Lightness
                ? StrokingInk()
                : FillingInk(),
        };

    private Ink FillingInk() =>
        InkOf(GetCurrentState().CurrentNonStrokingColor, GetCurrentState().AlphaConstantNonStroking);

    private Ink StrokingInk() => InkOf(GetCurrentState().CurrentStrokingColor, GetCurrentState().AlphaConstantStroking);

    private Ink InkOf(IColor? colour, double opacity)
    {
        var (state, rgb) = (GetCurrentState(), Rgb.Of(colour));
        return new(rgb, IsInHiddenLayer ? 0 : opacity * group.Opacity)
        {
            Tints = group.Tints || state.BlendMode != BlendMode.Normal,
            IsMasked = group.IsMasked || state.SoftMask is not null || rgb is null,
        };
    }
}
