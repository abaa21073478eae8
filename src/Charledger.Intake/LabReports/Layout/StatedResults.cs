using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A label with its figure, in running text.</summary>
/// <param name="IsClear">False where the words after the figure might change what it means.</param>
/// <param name="IsKeyed">
/// Whether a colon or an equals sign ties the two, and not only the wording of a sentence.
/// </param>
internal readonly record struct StatedResult(
    ReportCell Label,
    ReportCell Value,
    bool IsClear = true,
    bool IsKeyed = false
);

/// <summary>
/// Finds "Moisture: 12.4 %", "H/Corg = 0.31", "an ash content of 9 %", "9 % ash" and "94 % of readings at 2 % or more".
/// </summary>
internal static partial class StatedResults
{
    public static IEnumerable<StatedResult> In(ReportCell clause)
    {
        ReportCell? pending = null;
        var members = RunningText.Members(clause).ToList();
        foreach (var (at, member) in members.Index())
        {
            // In "H/Corg is 0.37, well under the limit of 0.7" the limit has a figure of its own.
            var isOfRule =
                members
                    .Where((other, nth) => nth <= at || !FreeNumber().IsMatch(other.Text))
                    .Any(other =>
                        other.Meaning.Main.ContainsAny(LabTerm.Limit, LabTerm.DetectionLimit, LabTerm.Uncertainty)
                    )
                || members
                    .Skip(at + 1)
                    .Any(other =>
                        other.Meaning.Main.ContainsAny(LabTerm.Limit) && !other.Meaning.Has(LabTerm.Comparison)
                    );

            // What follows the name of a control is the control's.
            if (members.Take(at).Any(other => other.Meaning.Main.ContainsAny(LabTerm.QualityControl)))
                yield break;

            // A comma may as well stand within a label: "Carbon, organic: 78 %".
            var whole = pending?.Meaning is { IsLabel: true } && NarrowsLabel(member) ? pending.Then(member) : member;
            var statements = InMember(whole)
                .Where(statement => statement.IsKeyed || IsFinding(statement, isOfRule))
                .ToList();
            pending = statements.Count == 0 ? whole : null;
            foreach (var statement in statements)
                yield return statement;
        }
    }

    private static bool NarrowsLabel(ReportCell member) =>
        !char.IsAsciiDigit(member.Text[0])
        && !member.Meaning.Main.Any(term => term.IsSubstance() && term != LabTerm.DryMatter);

    /// <summary>
    /// A sentence may as well state a rule or describe a method: "Organic carbon above 50 % is required".
    /// </summary>
    private static bool IsFinding(StatedResult statement, bool isOfRule)
    {
        var label = statement.Label.Meaning;
        if (label.Analyte == Analyte.ShareAtLeastTwo || label.Has(LabTerm.Count))
            return true;
        return !isOfRule && !label.Main.ContainsAny(LabTerm.Comparison, LabTerm.Citation, LabTerm.And);
    }

    private static IEnumerable<StatedResult> InMember(ReportCell member)
    {
        var isStated = false;
        foreach (Match number in FreeNumber().Matches(member.Text))
        {
            if ((FigureFirst(member, number) ?? CountInBrackets(member, number)) is { } labelled)
            {
                isStated |= labelled.Label.Meaning.Analyte is not (null or Analyte.ReadingCount);
                yield return labelled;
            }
            else if (!isStated && LabelFirst(member, number) is { } statement)
            {
                isStated = true;
                yield return statement;
            }
        }
    }

    private static StatedResult? LabelFirst(ReportCell member, Match number)
    {
        var (text, lead) = (member.Text, member.Text[..number.Index].TrimEnd());
        if (
            lead.Length == 0
            || RunningText.IsInBrackets(lead)
            || member.Slice(0, lead.TrimEnd(':', '=', ' ').Length) is not { } label
        )
        {
            return null;
        }

        if (lead[^1] is not (':' or '=') && IsPartOfLabel(label, text[number.Index..], number.Value))
            return null;
        if (ValueAt(member, number.Index) is not var (value, after))
            return null;
        var isKeyed = lead[^1] is ':' or '=';
        var runsIntoUnknownWords = after is { All: [], UnknownWords: > 0 };
        return isKeyed || !runsIntoUnknownWords ? new(WithoutLeadIn(label), value, IsHarmless(after), isKeyed) : null;
    }

    /// <summary>The number of a method, a threshold of 2 %, or any other before the label's colon.</summary>
    private static bool IsPartOfLabel(ReportCell label, string rest, string number)
    {
        if (label.Meaning.Main is [.., LabTerm.Citation] || BeforeColon().IsMatch(rest))
            return true;
        return label.Part.Glossary.Read($"{label.Text} {number} %").HasAny(LabTerm.AtLeastTwo, LabTerm.BelowTwo)
            && !label.Meaning.HasAny(LabTerm.AtLeastTwo, LabTerm.BelowTwo);
    }

    /// <summary>The longest stretch from a number on that is a figure, and what is left after it.</summary>
    private static (ReportCell Value, Meaning After)? ValueAt(ReportCell member, int start)
    {
        var text = member.Text.TrimEnd('.', ',');
        for (var end = text.Length; end > start; end = text.LastIndexOf(' ', end - 1))
        {
            if (member.Slice(start, end) is not { IsNumber: true } value)
                continue;

            // A bare number with other words after it is of something else: "105 °C", "3 samples".
            return end == text.Length || value.Figure!.Suffix.Unit is not null || !value.Figure.IsWhole
                ? (value, member.Part.Glossary.Read(text[end..]))
                : null;
        }

        return null;
    }

    /// <summary>Whether the words after a figure leave its meaning as it is.</summary>
    private static bool IsHarmless(Meaning rest)
    {
        var changesMeaning =
            rest.AsBasis is not null
            || rest.HasAny(
                LabTerm.Limit,
                LabTerm.Statistic,
                LabTerm.Comparison,
                LabTerm.OfOrganicCarbon,
                LabTerm.Standard,
                LabTerm.To
            );
        return !changesMeaning && (rest.StrayTokens == 0 || rest.Has(LabTerm.Reading));
    }

    /// <summary>
    /// "The analysis gave a mean reflectance of" is "mean reflectance of", unless the lead-in sets a limit or speaks of
    /// a control.
    /// </summary>
    private static ReportCell WithoutLeadIn(ReportCell label)
    {
        if (
            label.Meaning.IsPlain
            || label.Meaning.HasAny(
                LabTerm.Limit,
                LabTerm.Standard,
                LabTerm.QualityControl,
                LabTerm.OtherMaterial,
                LabTerm.Variant
            )
            || label.Meaning.Main is not [.., LabTerm.Is or LabTerm.Filler]
        )
        {
            return label;
        }

        return LeadIn()
            .Matches(label.Text)
            .Select(article => label.Slice(article.Index + article.Length, label.Text.Length))
            .FirstOrDefault(rest =>
                rest?.Meaning is { IsKnown: true, Analyte: not null } && rest.Meaning.Basis == label.Meaning.Basis
            )
            ?? label;
    }

    private static StatedResult? FigureFirst(ReportCell member, Match number)
    {
        var percent = PercentSign().Match(member.Text, number.Index + number.Length);
        var end = number.Index + number.Length + (percent.Success ? percent.Length : 0);
        if (
            member.Slice(number.Index, end) is not { Figure.Number.Bound: Values.Bound.Exact } value
            || member.Slice(end, member.Text.Length) is not { } rest
        )
        {
            return null;
        }

        if (
            percent.Success
            && rest.Meaning is { Analyte: Analyte.ShareAtLeastTwo, UnknownWords: 0 }
            && rest.Meaning.Has(LabTerm.Reading)
        )
        {
            return new(rest, value);
        }

        if (percent.Success)
            return IsContent(member.Slice(0, number.Index)?.Meaning, rest.Meaning) ? new(rest, value) : null;
        var noun = rest.Slice(0, Noun().Match(rest.Text).Length)!;
        var isOfAll =
            !rest.Meaning.HasAny(LabTerm.AtLeastTwo, LabTerm.BelowTwo, LabTerm.Rejected)
            && !member.Meaning.Has(LabTerm.Limit);
        return
            value.Figure!.IsWhole
            && isOfAll
            && noun.Meaning.Main
                is [LabTerm.Count, LabTerm.Reading]
                    or [LabTerm.Reflectance, LabTerm.Count, LabTerm.Reading]
            ? new(noun, value)
            : null;
    }

    /// <summary>
    /// "It contained 74.3 % organic carbon", where every word before the figure is known and none names or bounds
    /// anything.
    /// </summary>
    private static bool IsContent(Meaning? lead, Meaning rest) =>
        NamesMainPart(rest) && (lead is null || SaysNothingOfFigure(lead));

    private static bool NamesMainPart(Meaning label) =>
        label.IsPlain
        && label.Analyte
            is Analyte.Moisture
                or Analyte.OrganicCarbon
                or Analyte.TotalCarbon
                or Analyte.InorganicCarbon
                or Analyte.Carbonate
                or Analyte.Hydrogen
                or Analyte.Oxygen
                or Analyte.Ash
        && !label.Has(LabTerm.Water);

    private static bool SaysNothingOfFigure(Meaning lead) =>
        lead.IsPlain
        && Array.TrueForAll(lead.All, term =>
            term
                is LabTerm.Filler
                    or LabTerm.Sample
                    or LabTerm.Biochar
                    or LabTerm.Expressed
                    or LabTerm.Basis
                    or LabTerm.DryMatter
            || term.IsBasis()
        );

    /// <summary>"3.1 % (n = 500)".</summary>
    private static StatedResult? CountInBrackets(ReportCell member, Match number) =>
        LetterN().Match(member.Text[..number.Index]) is { Success: true } letter
        && RunningText.IsInBrackets(member.Text.AsSpan(0, number.Index))
            ? new(member.Slice(letter.Index, letter.Index + 1)!, member.Slice(number)!)
            : null;

    [GeneratedRegex($@"(?<=^|[\s:=]){Figure.Pattern}")]
    private static partial Regex FreeNumber();

    [GeneratedRegex(@"^[^(]*[:=]")]
    private static partial Regex BeforeColon();

    [GeneratedRegex(@"^(?:reflectance |Ro )?\S+")]
    private static partial Regex Noun();

    [GeneratedRegex(@"\G ?%")]
    private static partial Regex PercentSign();

    [GeneratedRegex(@"\b[nN] ?= ?$")]
    private static partial Regex LetterN();

    [GeneratedRegex(@"\b(?:an?|the|its|eine?n?|de[rn]|die|das|une?|l[ea]|el|una) |[""”“»] ", RegexOptions.IgnoreCase)]
    private static partial Regex LeadIn();
}
