using System.Text;
using Charledger.Intake.Pdf.Painting;
using Charledger.Intake.Values;

namespace Charledger.Intake.Pdf;

/// <summary>Gathers a page's letters into words, and sets aside what does not run with the rest.</summary>
/// <remarks>Distances are in ems, so that they hold at any size.</remarks>
internal sealed class WordFinder
{
    private const double WidestLetterSpacing = 0.45;
    private const double NarrowestWordGap = 0.15;
    private const double WidestKerning = 0.08;
    private const double ProportionalSpace = 0.28;
    private const double StampSize = 3.5;
    private const double PaleStampSize = 1.4;

    private readonly List<Glyph> run = [];
    private readonly StringBuilder stamp = new();
    private readonly StringBuilder text = new();
    private readonly List<TurnedText> turned = [];
    private readonly PageFrame frame;
    private Letter? firstOfStamp;
    private Letter? lastOfStamp;

    public WordFinder(List<Letter> letters, PageFrame frame)
    {
        this.frame = frame;
        var usualSize = UsualSize(letters.FindAll(letter => letter.Look.IsRead()) is [_, ..] seen ? seen : letters);
        foreach (var letter in letters)
        {
            var hasWidth = !letter.Start.Equals(letter.End);
            if (
                hasWidth
                && (
                    PageFrame.QuarterTurnsOf(letter) != frame.QuarterTurns
                    || letter.Size > usualSize * (IsPale(letter, usualSize) ? PaleStampSize : StampSize)
                )
            )
            {
                if (letter.Ink.Opacity > 0 || letter.Look.IsRead())
                    AddToStamp(letter);
            }
            else
            {
                Add(Glyph.Of(letter, frame));
            }
        }

        EndRun();
        EndStamp();
        Words.AddRange([.. TurnedHeadings.Among(turned.FindAll(each => each.Size < PaleStampSize * usualSize), Words)]);
    }

    public List<Word> Words { get; } = [];

    public List<string> Stamps { get; } = [];

    /// <summary>The median of a sample, which is as good as that of all.</summary>
    private static double UsualSize(List<Letter> letters)
    {
        var sizes = new double[Math.Min(letters.Count, 101)];
        for (var i = 0; i < sizes.Length; i++)
            sizes[i] = letters[(int)((long)i * letters.Count / sizes.Length)].Size;
        Array.Sort(sizes);
        return sizes.ElementAtOrDefault(sizes.Length / 2);
    }

    /// <summary>Pale, but not the white of a title on a dark band.</summary>
    private static bool IsPale(Letter letter, double usualSize) =>
        letter.Size > usualSize && letter.Ink.Over(Rgb.White)?.Lightness is > 0.6 and < 0.98;

    private void Add(Glyph glyph)
    {
        if (!double.IsFinite(glyph.Left + glyph.Right + glyph.Baseline + glyph.Size))
            return;

        if (run is [.., { IsSpace: false } before, { IsSpace: true }] && glyph.IsKernedAgainst(before))
            run.RemoveAt(run.Count - 1);

        if (run is [.., var last])
        {
            if (glyph.Overprints(last))
                return;
            if (!glyph.Continues(last))
                EndRun();
        }

        run.Add(glyph);
    }

    /// <summary>A gap parts two words where it is clearly wider than the spacing of the run's other letters.</summary>
    private void EndRun()
    {
        var spacing = LetterSpacing();
        var start = 0;
        for (var end = 0; end <= run.Count; end++)
        {
            var atSpace = end < run.Count && run[end].IsSpace;
            var atGap =
                end == run.Count || (end > start && run[end].GapAfter(run[end - 1]) > spacing + NarrowestWordGap);
            if (!atSpace && !atGap && !ChangesLook(start, end))
                continue;
            if (end > start)
                Words.Add(WordOf(start, end, atSpace, spacing));
            else if (atSpace && Words is [.., var last] && Math.Abs(run[end].Left - last.Right) < last.Size / 2)
                Words[^1] = last with { SpaceFollows = true };
            start = atSpace ? end + 1 : end;
        }

        run.Clear();
    }

    /// <summary>What is read and what is not make two words, even with no gap between them.</summary>
    private bool ChangesLook(int start, int at) => at > start && run[at].Look.IsRead() != run[start].Look.IsRead();

    private double LetterSpacing()
    {
        if (run.Count < 2)
            return 0;
        Span<double> gaps = run.Count <= 256 ? stackalloc double[run.Count - 1] : new double[run.Count - 1];
        for (var i = 0; i < gaps.Length; i++)
            gaps[i] = run[i + 1].GapAfter(run[i]);
        gaps.Sort();
        return gaps.Length == 1 && run[0].Sequence != run[1].Sequence ? 0 : Math.Max(0, gaps[(gaps.Length - 1) / 2]);
    }

    private Word WordOf(int start, int end, bool spaceFollows, double spacing)
    {
        var (first, last) = (run[start], run[end - 1]);
        text.Clear();
        var look = Look.Plain;
        for (var i = start; i < end; i++)
        {
            text.Append(run[i].Text);
            look = look.Or(run[i].Look);
        }

        var space = spaceFollows ? run[end].Right - run[end].Left : ProportionalSpace * first.Size;
        return new(text.ToString(), first.Left, last.Right, first.Baseline, first.Size)
        {
            Look = look,
            Field = first.Field,
            SpaceFollows = spaceFollows,
            SpaceWidth = space + 2 * spacing * first.Size,
        };
    }

    private void AddToStamp(Letter letter)
    {
        if (
            lastOfStamp is { End: var end }
            && double.Hypot(letter.Start.X - end.X, letter.Start.Y - end.Y) > letter.Size
        )
        {
            EndStamp();
        }

        firstOfStamp ??= letter;
        stamp.Append(letter.Text);
        lastOfStamp = letter;
    }

    private void EndStamp()
    {
        if (firstOfStamp is null)
            return;
        Stamps.Add(stamp.ToString());
        var (from, to) = (frame.Upright(firstOfStamp.Start), frame.Upright(lastOfStamp!.End));
        var size = firstOfStamp.Size;
        if (
            PageFrame.QuarterTurnsOf(firstOfStamp) is { } turns
            && (turns + frame.QuarterTurns) % 2 == 1
            && Stamps[^1].Trim() is [_, ..] words
        )
        {
            turned.Add(
                new(
                    words,
                    from.X - (to.Y < from.Y ? PageFrame.Ascent : PageFrame.Descent) * size,
                    Math.Min(from.Y, to.Y),
                    Math.Max(from.Y, to.Y),
                    size
                )
            );
        }

        stamp.Clear();
        firstOfStamp = null;
    }

    private readonly record struct Glyph(
        string Text,
        double Left,
        double Right,
        double Baseline,
        double Size,
        int Sequence,
        Look Look,
        (double Top, double Bottom)? Field
    )
    {
        public bool IsSpace => string.IsNullOrWhiteSpace(Text);

        public static Glyph Of(Letter letter, PageFrame frame)
        {
            var (left, baseline) = frame.Upright(letter.Start);
            return new(
                Plain(letter.Text),
                left,
                frame.Upright(letter.End).X,
                baseline,
                Math.Max(1, letter.Size),
                letter.Sequence,
                letter.Look,
                letter.Field is { } box && frame.Upright(box) is var field ? (field.Top, field.Bottom) : null
            );
        }

        /// <summary>
        /// Ligatures and typographers' hyphens would keep a sample's name from matching the one that its owner typed.
        /// </summary>
        private static string Plain(string letter) =>
            letter switch
            {
                [>= 'ﬀ' and <= 'ﬆ'] => letter.Normalize(NormalizationForm.FormKC),
                "\u00AD" or "\u2010" or "\u2011" or "\u2212" => "-",
                _ => letter,
            };

        public double GapAfter(Glyph before) => (Left - before.Right) / Size;

        /// <summary>Bold is faked by drawing a letter again, a hair to the side.</summary>
        public bool Overprints(Glyph before) =>
            (Text, Look) == (before.Text, before.Look)
            && Math.Abs(Left - before.Left) < 0.45 * (Right - Left)
            && IsLevelWith(before);

        public bool Continues(Glyph before)
        {
            var isSetAlike = IsLevelWith(before) && Math.Abs(Size - before.Size) < 0.1 * Size && Field == before.Field;
            return isSetAlike && GapAfter(before) is > -0.3 and < WidestLetterSpacing;
        }

        /// <summary>Ghostscript kerns two letters with a space that it narrows to nothing.</summary>
        public bool IsKernedAgainst(Glyph before) =>
            Sequence == before.Sequence && Continues(before) && GapAfter(before) < WidestKerning;

        private bool IsLevelWith(Glyph before) => Math.Abs(Baseline - before.Baseline) < 0.1 * Size;
    }
}
