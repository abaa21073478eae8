namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// Tells the label of a <see cref="PollutantSum"/> from those of the single compounds and other sums around it. One
/// word or number makes the difference, so here those in brackets count too.
/// </summary>
internal static class SumLabels
{
    /// <summary>Text with more is a sentence that only mentions the pollutant.</summary>
    private const int MostUnknownWords = 3;

    /// <summary>Shorter words are articles, or stand for a bound: "UB".</summary>
    private const int ShortestWord = 3;

    /// <summary>How many congeners the usual sums of PCB have. Each is also the number of one congener.</summary>
    private static readonly string[] CountsOfPcb = ["6", "7", "12"];

    private const int FewestPcbInSum = 6;

    /// <summary>The number of toxic congeners, their limit, and the years of the schemes that weight them.</summary>
    private static readonly string[] NumbersOfPcddf = ["17", "20", "1988", "1989", "1998", "2005", "2022"];

    /// <summary>Whether a text, as the ordinary vocabulary reads it, is worth reading again as a sum's label.</summary>
    public static bool MayBeOne(Meaning ordinary) =>
        ordinary.HasAny(LabTerm.Pcddf, LabTerm.Pcb, LabTerm.Pah, LabTerm.Teq)
        && ordinary.Analyte is null or Analyte.DryMatter
        && !(ordinary.Qualifies && ordinary.All[0].IsUnit());

    /// <summary>
    /// Null for a label of anything else. One that only may be a sum's is not <see cref="Meaning.IsKnown"/>.
    /// </summary>
    /// <param name="label">As it reads with <see cref="Phrases.OfSums"/>.</param>
    /// <param name="tokens">All of the label's.</param>
    /// <param name="loose">Those that are in no phrase.</param>
    public static Meaning? Of(Meaning label, List<Token> tokens, List<Token> loose)
    {
        var unknown = Math.Max(label.UnknownWords, loose.Count(IsWord));
        if (unknown > MostUnknownWords || NamesSomethingElse(label))
            return null;

        var numbers = NumbersAmong(loose);
        var opensWithNumber = char.IsDigit(tokens[0].Text[0]);
        var named = (label.Has(LabTerm.Pah), label.Has(LabTerm.Pcddf), label.Has(LabTerm.Pcb)) switch
        {
            (true, false, false) => OfPah(label, numbers),
            (false, false, true) => OfPcb(label, numbers, opensWithNumber),
            (false, true, _) => OfPcddf(label, numbers),
            (false, false, false) when unknown == 0 => OfEquivalent(label, numbers),
            _ => null,
        };
        if (named is not var (sum, isSure))
            return null;
        return new(label.Main, label.All, isSure ? unknown : unknown + 1, strays: 0, sum: sum) { Marks = label.Marks };
    }

    private static bool IsWord(Token token) => token.Text.Length >= ShortestWord && char.IsLetter(token.Text[0]);

    /// <summary>A figure such as 0.2 is a limit, and the number of nothing.</summary>
    private static string[] NumbersAmong(List<Token> loose) =>
        [.. loose.Where(token => token.Text[0] is >= '1' and <= '9').SelectMany(token => token.Text.Split(','))];

    private static bool NamesSomethingElse(Meaning label)
    {
        var substances = label.All.Count(term => term.IsSubstance() && term != LabTerm.DryMatter);
        var families = label.All.Count(term => term is LabTerm.Pcddf or LabTerm.Pcb or LabTerm.Pah);
        return substances > families || label.HasAny(LabTerm.Variant, LabTerm.Eight);
    }

    /// <summary>
    /// "Total PAH" may be of any number of them, and so may those that were found by an "EPA method".
    /// </summary>
    private static (Analyte, bool IsSure)? OfPah(Meaning label, string[] numbers)
    {
        // The "(8)" of "EPA PAH (8)" has been taken for a footnote's mark.
        var namesList = label.Has(LabTerm.Sixteen) && !label.Has(LabTerm.Method) && !label.Marks.Contains("8");
        var isOfSixteen = numbers.Length > 0 ? Array.TrueForAll(numbers, number => number == "16") : namesList;
        return isOfSixteen && !label.Has(LabTerm.Teq) ? (Analyte.Pah16, true) : null;
    }

    /// <summary>"Sum of 7 PCB" and "7 PCB" are sums, "PCB 28" is a congener, and "PCB 7" may be either.</summary>
    private static (Analyte, bool IsSure)? OfPcb(Meaning label, string[] numbers, bool opensWithNumber)
    {
        var isTotal = label.Has(LabTerm.Total);
        return numbers switch
        {
            _ when label.Has(LabTerm.Teq) => null,
            [] => (Analyte.Pcb, isTotal || !label.Has(LabTerm.Partial)),
            [var count] when CountsOfPcb.Contains(count) => (Analyte.Pcb, isTotal || opensWithNumber),
            ["209"] or { Length: >= FewestPcbInSum } when isTotal => (Analyte.Pcb, true),
            _ => null,
        };
    }

    private static (Analyte, bool IsSure)? OfPcddf(Meaning label, string[] numbers)
    {
        var namesBoth =
            label.All.Count(term => term == LabTerm.Pcddf) > label.All.Count(term => term == LabTerm.Partial);
        return numbers.All(NumbersOfPcddf.Contains) ? (Analyte.Pcddf, namesBoth && !label.Has(LabTerm.Pcb)) : null;
    }

    /// <summary>
    /// "Total TEQ" or "TEQ, upper bound", whose heading has to say of what. "TEQ" alone heads a column.
    /// </summary>
    private static (Analyte, bool IsSure)? OfEquivalent(Meaning label, string[] numbers) =>
        label.HasAny(LabTerm.Total, LabTerm.Filler) && numbers.All(NumbersOfPcddf.Contains)
            ? (Analyte.Pcddf, true)
            : null;
}
