using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

internal enum ColumnRole
{
    /// <summary>It has no heading, or one that the vocabulary lacks, such as a sample's name.</summary>
    Unknown,
    Result,
    Label,
    Field,
    DetectionLimit,

    /// <summary>A limit, a method, an uncertainty, a remark: known, and no result.</summary>
    Aside,
}

/// <summary>A strip of a table in which cells line up, with the headings above it.</summary>
internal sealed class Column(double left, double right)
{
    public double Left { get; set; } = left;

    public double Right { get; set; } = right;

    public double Centre => (Left + Right) / 2;

    public int Index { get; set; }

    /// <summary>How many of its cells are figures, and how many are not.</summary>
    public (int Figures, int Texts) Tally { get; set; }

    public bool HoldsFigures => Tally.Figures > 0 && Tally.Figures >= Tally.Texts;

    /// <summary>The headings that are its alone, from the top.</summary>
    public List<ReportCell> Own { get; } = [];

    /// <summary>The headings that it shares with its neighbours.</summary>
    public List<ReportCell> Shared { get; } = [];

    /// <summary>Its own headings read as one.</summary>
    public ReportCell? Title { get; private set; }

    /// <summary>What its headings say, its own first.</summary>
    public IReadOnlyList<Meaning> Meanings { get; private set; } = [];

    /// <summary>The heading that names its analyte.</summary>
    public ReportCell? AnalyteLabel { get; private set; }

    public ColumnRole Role { get; private set; }

    public FieldKind? Field { get; private set; }

    public Term? Basis => Meanings.Select(meaning => meaning.AsBasis).FirstOrDefault(basis => basis is not null);

    public bool Says(Term term) => Meanings.Any(meaning => meaning.Has(term));

    /// <summary>Works out what the column holds, once its headings are all attached.</summary>
    public void Interpret()
    {
        Title = Own.Count == 0 ? null : Own.Distinct().Aggregate((upper, lower) => upper.Then(lower));
        List<ReportCell> parts = [.. Own.Count > 1 ? Own.Distinct().Reverse() : [], .. Shared.Distinct().Reverse()];
        Meanings = [.. (Title is null ? parts : parts.Prepend(Title)).Select(cell => cell.Meaning)];
        AnalyteLabel = FindAnalyte();
        Field = AnalyteLabel is null ? Title?.Meaning.Field ?? Own.Select(cell => cell.Meaning.Field).LastOrDefault(field => field is not null) : null;
        if (Field is not null && Shared is [.., { Meaning.Field: not null } group] && group.Then(Title!).Meaning.Field is { } narrower)
            Field = narrower;
        Role = Field is not null ? ColumnRole.Field : Meanings.Select(RoleOf).Aggregate(ColumnRole.Unknown, Outranking);
    }

    /// <summary>Takes it for the samples' names, in a table that heads no column so.</summary>
    public void NameSamples() => (Role, Field) = (ColumnRole.Field, FieldKind.BareName);

    private static ColumnRole Outranking(ColumnRole nearer, ColumnRole further) =>
        nearer == ColumnRole.Unknown || (nearer == ColumnRole.Result && further == ColumnRole.Aside) ? further : nearer;

    private ColumnRole RoleOf(Meaning meaning)
    {
        // A heading with a number in it is a sample's name unless it is all known words: "MAX-01", but "Rep 1".
        if (meaning.Strays > 0 && !meaning.HasAny(Term.Replicate, Term.Result, Term.Reading, Term.Limit, Term.QualityControl, Term.Standard) && meaning.AsBasis is null && meaning.Analyte is null)
            return ColumnRole.Unknown;
        var main = meaning.Main.Length > 0 ? meaning.Main : meaning.All;
        if (main.Contains(Term.DetectionLimit))
            return ColumnRole.DetectionLimit;
        var isResult = main.Any(term => term is Term.Result or Term.Mean or Term.Replicate) || AnalyteLabel?.Meaning == meaning;
        if (meaning.HasAny(Term.Limit, Term.Recovery, Term.QualityControl) && (main.Any(term => term is Term.Limit or Term.Recovery or Term.QualityControl) || !isResult) && !(isResult && meaning.Analyte == Analyte.ShareAtLeastTwo))
            return ColumnRole.Aside;
        var firstRole = main.FirstOrDefault(term => term is Term.Result or Term.Mean or Term.Uncertainty or Term.Statistic or Term.Remark || term.IsSubstance() || term.IsBasis(), Term.Filler);
        if (firstRole is Term.Uncertainty or Term.Statistic or Term.Remark || (main.Contains(Term.Statistic) && !main.Contains(Term.Mean)) || (main.Contains(Term.Uncertainty) && meaning.Analyte is not null && main[^1] != Term.Percent))
            return ColumnRole.Aside;
        if (isResult || (meaning.AsBasis is not null && meaning.IsKnown))
            return ColumnRole.Result;
        if (main.Any(term => term is Term.Method or Term.Standard or Term.Unit or Term.Basis or Term.Cumulative or Term.LetterN) && (Own.Count <= 1 || meaning == Title?.Meaning) && AnalyteLabel is null)
            return ColumnRole.Aside;
        return main.Contains(Term.Parameter) ? ColumnRole.Label : meaning.IsQualifier && meaning.Unit is not (null or Term.OtherUnit) ? ColumnRole.Result : ColumnRole.Unknown;
    }

    private ReportCell? FindAnalyte()
    {
        // "Carbon" may head "total" and "organic"; "Proximate analysis" may head "Ash".
        var joined = Shared is [.., var group] && Title is not null && group.Meaning.IsKnown && Title.Meaning.Analyte is null or Analyte.DryMatter && !Title.Meaning.Has(Term.Other) ? group.Then(Title) : null;
        if (joined?.Meaning is { Analyte: not null, IsQualifier: false })
            return joined;
        if (Title is null)
            return Shared.LastOrDefault(cell => cell.Meaning is { Analyte: not null, IsKnown: true, IsQualifier: false });
        if (Title.Meaning is { Analyte: not null, IsKnown: true, IsQualifier: false })
            return Title;
        var clear = Own.Where(cell => cell.Meaning is { Analyte: not null, IsKnown: true, IsQualifier: false }).ToList();
        if (clear.Count > 0 && Own.Count > 1 && !Title.Meaning.Has(Term.Variant) && (!Title.Part.IsPage || Own[0] == clear[0] || Title.Meaning.Analyte == clear[^1].Meaning.Analyte))
            return clear[^1];
        return Title.Meaning is { Analyte: not null, IsQualifier: false } ? Title : null;
    }
}
