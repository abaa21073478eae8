using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Columns;

internal enum ColumnRole
{
    /// <summary>It has no heading, or one that the vocabulary lacks, such as a sample's name.</summary>
    Unknown,
    Result,
    Label,
    Field,
    DetectionLimit,

    /// <summary>A limit, a method, a unit, an uncertainty, a remark: known, and no result.</summary>
    Aside,
}

/// <summary>A strip of a table in which cells line up, with the headings above it.</summary>
internal sealed class ReportColumn(double left, double right)
{
    public double Left { get; set; } = left;

    public double Right { get; set; } = right;

    public double Centre => (Left + Right) / 2;

    /// <summary>Its edges with its lowest heading included, by which the headings above that are placed.</summary>
    public (double Left, double Right) Reach =>
        Own is [.., { Part.IsPage: true } heading]
            ? (Math.Min(Left, heading.Left), Math.Max(Right, heading.Right))
            : (Left, Right);

    public int Index { get; set; }

    /// <summary>How many of its cells are figures, and how many are not.</summary>
    public (int Figures, int Texts) Tally { get; set; }

    public bool HoldsFigures => Tally.Figures > 0 && Tally.Figures >= Tally.Texts;

    /// <summary>The headings that are its alone, from the top.</summary>
    public List<ReportCell> Own { get; } = [];

    /// <summary>The headings that it shares with its neighbours, from the top.</summary>
    public List<ReportCell> Shared { get; } = [];

    /// <summary>Its own headings read as one.</summary>
    public ReportCell? Title { get; private set; }

    /// <summary>What its headings say, its own first.</summary>
    public Meaning[] Meanings { get; private set; } = [];

    /// <summary>The heading that names its analyte.</summary>
    public ReportCell? AnalyteLabel { get; private set; }

    public Analyte? Analyte => AnalyteLabel?.Meaning.Analyte;

    public ColumnRole Role { get; private set; }

    public FieldKind? Field { get; private set; }

    /// <summary>What its headings say of the standing of its results: "Original", "Corrected", "Superseded".</summary>
    public Status? Status { get; private set; }

    /// <summary>
    /// The heading that makes a control of its figures by one word, among others that the vocabulary lacks: "Standard
    /// kiln".
    /// </summary>
    public ReportCell? DoubtfulControl =>
        Role == ColumnRole.Aside && HoldsFigures
            ? Own.Concat(Shared)
                .FirstOrDefault(heading =>
                    heading.Meaning is { UnknownWords: > 0 } or { IsCode: true }
                    && heading.Meaning.HasAny(LabTerm.Standard, LabTerm.QualityControl)
                    && !heading.Meaning.HasAny(LabTerm.Limit, LabTerm.Recovery, LabTerm.Method, LabTerm.Uncertainty)
                )
            : null;

    public LabTerm? Basis => Meanings.NearestBasis();

    public LabTerm? Unit => Meanings.NearestUnit();

    public bool Says(params ReadOnlySpan<LabTerm> anyOf) => Meanings.AnyHas(anyOf);

    /// <summary>Works out what the column holds, once its headings are all attached.</summary>
    public void Interpret()
    {
        var own = Own.Distinct().ToList();
        Title = own.Count == 0 ? null : own.Aggregate((upper, lower) => upper.Then(lower));
        List<ReportCell?> headings =
        [
            Title,
            .. own.Count > 1 ? Enumerable.Reverse(own) : [],
            .. Shared.Distinct().Reverse(),
        ];
        Meanings = [.. headings.OfType<ReportCell>().Select(cell => cell.Meaning)];

        // "TOC unit" holds no carbon.
        AnalyteLabel =
            Tally.Figures == 0
            && Title?.Meaning.Main is [_, .., LabTerm.Unit or LabTerm.Basis]
            && Title.Meaning.Basis is null
                ? null
                : FindAnalyte(own);
        Field = AnalyteLabel is null && Title?.Meaning.IsQualifier != true ? FindField() : null;

        // Where its lines make one known label, a line alone means nothing: "by" above "difference".
        var decisive =
            Title is { Part.IsPage: true, Meaning.IsLabel: true } && own.Count > 1
                ? Meanings.Where((_, at) => at == 0 || at > own.Count)
                : Meanings;
        Role = Field is not null ? ColumnRole.Field : decisive.Select(RoleOf).Aggregate(ColumnRole.Unknown, Outranking);
        if (Role == ColumnRole.Unknown && AnalyteLabel is not null)
            Role = ColumnRole.Result;

        foreach (var heading in headings.OfType<ReportCell>())
        {
            var edition = StatusWords.OfEditionHeading(heading);
            if ((edition ?? StatusWords.OfLabel(heading)) is { } verdict)
                Status = Status.Graver(Status, new(verdict, heading));
            var mayHoldResults = Tally.Figures > 0 && Role != ColumnRole.Aside;
            if (edition is not null && heading == Title && mayHoldResults)
                Recast(ColumnRole.Result);
        }
    }

    /// <summary>Overrules its headings, where its cells or the rest of the table show what it holds.</summary>
    public void Recast(ColumnRole role, FieldKind? field = null) => (Role, Field) = (role, field);

    /// <summary>"Dry basis" under "Limit values" is a limit.</summary>
    private static ColumnRole Outranking(ColumnRole nearer, ColumnRole further) =>
        nearer == ColumnRole.Unknown || (nearer == ColumnRole.Result && further == ColumnRole.Aside) ? further : nearer;

    /// <summary>
    /// "Result ± uncertainty" and "Mean (SD)" are results. "Uncertainty of result" and "Carbon SD" are not.
    /// </summary>
    private static bool IsSpread(Meaning heading, LabTerm[] terms)
    {
        var first = terms.FirstOrDefault(
            term =>
                term is LabTerm.Result or LabTerm.Mean or LabTerm.Uncertainty or LabTerm.Statistic or LabTerm.Remark
                || term.IsSubstance(),
            LabTerm.Filler
        );
        var last = terms.LastOrDefault(
            term => term is LabTerm.Uncertainty or LabTerm.Statistic or LabTerm.Remark,
            LabTerm.Filler
        );
        if (first is LabTerm.Uncertainty or LabTerm.Statistic or LabTerm.Remark)
            return true;
        if (last == LabTerm.Filler || heading.IsPlusOrMinus)
            return false;
        return first != LabTerm.Result || last == LabTerm.Statistic;
    }

    private static bool IsLimitOrControl(Meaning heading, LabTerm[] terms) =>
        terms.ContainsAny(LabTerm.Limit, LabTerm.Recovery, LabTerm.QualityControl)
        && heading.Analyte != Vocabulary.Analyte.ShareAtLeastTwo;

    /// <summary>"Result", "Mean" or "Dry basis", but not "Result unit".</summary>
    private static bool SaysResult(Meaning heading, LabTerm[] terms)
    {
        var hasWordForResult =
            terms.ContainsAny(LabTerm.Result, LabTerm.Mean, LabTerm.Replicate) || heading.AsBasis is not null;
        return heading.IsKnown && hasWordForResult && !terms.Contains(LabTerm.Unit);
    }

    /// <summary>"Content, %" or "mg/kg".</summary>
    private static bool SaysOnlyContent(Meaning heading, LabTerm[] terms) =>
        heading.IsPlain
        && terms.All(term => term is LabTerm.Filler or LabTerm.ByMass || (term.IsUnit() && term != LabTerm.OtherUnit));

    private ColumnRole RoleOf(Meaning heading)
    {
        if (heading.IsCode)
            return heading.HasAny(LabTerm.Limit) && heading.Main.Length > 1 ? ColumnRole.Aside : ColumnRole.Unknown;
        var terms = heading.Main.Length > 0 ? heading.Main : heading.All;
        var namesOwnAnalyte = heading.Analyte is not null && heading.Analyte == Analyte;
        var namesLabels = terms.Contains(LabTerm.Parameter) && heading.StrayTokens == 0;
        return HoldsFigures switch
        {
            _ when NumbersReplicates(heading) => HoldsFigures ? ColumnRole.Aside : ColumnRole.Unknown,
            _ when terms.Contains(LabTerm.DetectionLimit) => ColumnRole.DetectionLimit,
            _ when IsLimitOrControl(heading, terms) || IsSpread(heading, terms) => ColumnRole.Aside,
            _ when namesOwnAnalyte || SaysResult(heading, terms) => ColumnRole.Result,
            _ when NamesMethodOrUnit(heading, terms) => ColumnRole.Aside,
            false when namesLabels => ColumnRole.Label,
            true when SaysOnlyContent(heading, terms) => ColumnRole.Result,
            _ => ColumnRole.Unknown,
        };
    }

    /// <summary>
    /// "Replicate" alone numbers the rows, and "Replicates" counts them. "Replicate 2" holds results.
    /// </summary>
    private bool NumbersReplicates(Meaning heading) =>
        heading == Title?.Meaning
        && heading
            is {
                StrayTokens: 0,
                Main: [LabTerm.Replicate] or [LabTerm.Replicate, LabTerm.Number] or [LabTerm.Count, LabTerm.Replicate]
            }
        && !Title.Text.Any(char.IsAsciiDigit);

    /// <summary>
    /// Under an analyte, a further line may give its method or say "Unit", and the column still holds results.
    /// </summary>
    private bool NamesMethodOrUnit(Meaning heading, LabTerm[] terms) =>
        terms.ContainsAny(
            LabTerm.Method,
            LabTerm.Standard,
            LabTerm.Unit,
            LabTerm.Basis,
            LabTerm.Cumulative,
            LabTerm.LetterN
        )
        && AnalyteLabel is null
        && heading == Meanings[0];

    private FieldKind? FindField()
    {
        var own = Title?.Meaning.Field
            ?? Own.Select(cell => cell.Meaning.Field).LastOrDefault(kind => kind is not null);

        // "Sample" may head "Lab no." and "Client ID". A column of results may stand under a date.
        if (own is not null && Shared is [.., { Meaning.Field: not null } group])
            return group.Then(Title!).Meaning.Field ?? own;
        return own;
    }

    private ReportCell? FindAnalyte(List<ReportCell> own)
    {
        if (Title is null)
            return Shared.FindLast(cell => cell.Meaning.IsLabel);

        // "Carbon" may head "total" and "organic", and "Ash" may head "as received" and "dry matter".
        var leansOnGroup =
            Title.Meaning.Analyte is null or Vocabulary.Analyte.DryMatter && !Title.Meaning.Has(LabTerm.Other);
        if (
            leansOnGroup
            && Shared is [.., { Meaning.IsKnown: true } group]
            && group.Then(Title) is { Meaning: { Analyte: not null, IsQualifier: false } } joined
        )
        {
            return joined;
        }

        if (Title.Meaning.IsLabel)
            return own.Find(cell => cell.Meaning.IsTemplate) ?? Title;

        // "Moisture" above "free".
        if (Title.Meaning is { IsQualifier: true, Analyte: null })
            return null;

        // On a sheet the other lines are other headings. On a page they may be the rest of a wrapped one.
        if (own.FindLast(cell => cell.Meaning.IsLabel) is { } clear && !Title.Meaning.Has(LabTerm.Variant))
        {
            if (!Title.Part.IsPage || clear == own[0] || clear.Meaning.Analyte == Title.Meaning.Analyte)
                return clear;
        }

        return Title.Meaning is { Analyte: not null, IsQualifier: false } ? Title : null;
    }
}
