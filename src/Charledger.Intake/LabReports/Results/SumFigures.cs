using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// One sample's figures for one <see cref="PollutantSum"/>, of which the highest counts. No credit is worked out from
/// it, so in doubt it is left out with a warning. It holds the sample only where that could hide a failing result.
/// </summary>
/// <param name="sample">With the figures that stand, and the doubts about this sum alone.</param>
/// <param name="printed">All its figures, the struck, hidden and withdrawn ones among them.</param>
internal sealed class SumFigures(
    PollutantSum sum,
    ReportedSample sample,
    List<Reading> printed,
    Interpreter interpreter
)
{
    /// <summary>How far a converted figure may exceed the laboratory's own dry one, as for the metals.</summary>
    private const double ConversionScatter = 0.1;

    public ReportedSample Sample => sample;

    public bool IsOfTemplate => printed[0].Seen.Label.Meaning.IsTemplate;

    /// <summary>Whether any of its figures can be read as over the limit. One such as "&lt;1" found nothing.</summary>
    public bool MayFail(SumBasis basis) =>
        printed.Exists(reading => !IsUpperLimit(reading) && MostOf(reading, basis) > sum.Limit);

    /// <param name="doubts">Those of the whole sample.</param>
    public void AddTo(LabAmounts values, SumBasis basis, Doubts doubts)
    {
        var highest = HighestClear(basis);
        CheckTheOthers(highest?.Dry, basis);
        if (!sample.Doubts.Holds)
        {
            doubts.Findings.AddRange(sample.Doubts.Findings);
            if (highest is ({ Basis: null } unstated, var asPrinted))
                DryBasis.WarnOfAssumedBasis(unstated.Seen.Label.Text, asPrinted, doubts);
            values.Set(sum.Key, highest?.Dry);
        }
        else if (MayFail(basis))
        {
            // Staff who accept the sample as it was read must not thereby drop the figure that may fail.
            doubts.Findings.AddRange(sample.Doubts.Findings);
            values.Set(
                sum.Key,
                sample.Readings.Select(each => basis.Dry(each) ?? each.Amount).MaxBy(each => each?.Value)
            );
        }
        else
        {
            LeaveOut(Cause(sample.Doubts.Findings.First(finding => finding.Severity == Severity.Held).Code), doubts);
        }
    }

    /// <param name="cause">In words that follow "because".</param>
    public void LeaveOut(string cause, Doubts doubts) =>
        doubts.Warn(
            Omissions.LeftOut,
            printed[0].Seen.Cell,
            $"{sum.Quantity.Label} is left out, because {cause}. If the project's pollutant panel needs it, "
                + "ask the laboratory for a corrected report, or have the registry enter the value."
        );

    private static bool IsUpperLimit(Reading reading) =>
        reading.Seen.Cell.Figure is { IsNotDetected: true } or { Number.Bound: Bound.Below };

    private static string Cause(string code) =>
        code switch
        {
            "unclear-label" => "a label may be that of another sum or compound",
            "unclear-unit" => "its unit is not clear",
            "unclear-basis" => "it cannot be brought to dry mass with certainty",
            "unclear-column" => "no figure is clearly its result",
            "ambiguous-number" => "its figure can be read with a decimal point or a decimal comma",
            "unreadable-value" or "only-a-bound" or "out-of-range" => "its result is not a measured figure",
            "struck-result" or "hidden-result" => "a figure for it is struck out or cannot be seen",
            _ => "a status or a remark puts it in doubt",
        };

    private (Reading Reading, Amount Dry)? HighestClear(SumBasis basis)
    {
        var clear = sample
            .Readings.Where(reading => ProblemOf(reading, basis) is null)
            .Select(reading => (Reading: reading, Dry: basis.Dry(reading)!))
            .ToList();
        clear.RemoveAll(each => IsAlsoPrintedDry(each.Reading, each.Dry));
        return clear.Count > 0 ? clear.MaxBy(each => (each.Dry.Value, !each.Dry.IsUpperLimit)) : null;
    }

    /// <summary>Whether the laboratory has itself converted this figure, and came to no less.</summary>
    private bool IsAlsoPrintedDry(Reading reading, Amount amount) =>
        reading.Basis != LabTerm.Dry
        && sample.Readings.Exists(other =>
            other is { Basis: LabTerm.Dry, Problem: null, Amount: { } dry }
            && other.Seen.Label.Text == reading.Seen.Label.Text
            && amount.Least <= dry.Most * (1 + ConversionScatter)
        );

    /// <summary>A doubtful figure does not matter if it cannot be higher than a clear one.</summary>
    private void CheckTheOthers(Amount? highest, SumBasis basis)
    {
        foreach (var reading in sample.Readings)
        {
            if (ProblemOf(reading, basis) is not { } problem || MostOf(reading, basis) <= highest?.Value)
                continue;
            if (reading is not { Problem: null, Amount: { } amount } || !IsAlsoPrintedDry(reading, amount))
                sample.Doubts.Hold(problem.Code, reading.Seen.Cell, problem.Message);
        }
    }

    private Problem? ProblemOf(Reading reading, SumBasis basis)
    {
        if ((SumLookalikes.DoubtAbout(reading.Seen) ?? reading.Problem) is { } problem)
            return problem;
        var label = reading.Seen.Label.Text;
        if (basis.Dry(reading) is not { } dry || PassesOnlyIfDry(reading, basis))
            return new("unclear-basis", $"\"{label}\" is not clearly given as of dry mass. {Doubts.AskOrCorrect}");
        return dry.Value < 0 || dry.Value > sum.Quantity.Maximum
            ? new("out-of-range", $"\"{label}\" cannot be {reading.Seen.Cell.Text}. {Doubts.AskOrCorrect}")
            : null;
    }

    private bool PassesOnlyIfDry(Reading reading, SumBasis basis) =>
        reading.Basis is null && reading.Amount?.Value <= sum.Limit && MostOf(reading, basis) > sum.Limit;

    private double MostOf(Reading reading, SumBasis basis) =>
        reading.Amount switch
        {
            { Bound: BoundKind.Above } => double.PositiveInfinity,
            { } amount => basis.MostWhenDry(amount.Value, reading.Basis),
            null => basis.MostWhenDry(interpreter.HighestReadingOf(reading.Seen), reading.Basis),
        };
}
