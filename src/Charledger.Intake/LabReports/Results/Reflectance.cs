using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// Mean reflectance, the share of readings at 2 % or more, and their number: as printed, or from readings or a
/// histogram.
/// </summary>
internal sealed class Reflectance(Measurements measured, Doubts doubts, LabAmounts values)
{
    private const double Benchmark = 2;

    /// <summary>Graphite reflects no more than this.</summary>
    private const double Highest = 18;

    public void Add(IReadOnlyList<Bin> bins, Interpreter numbers)
    {
        var (mean, share, count) =
            measured.RawReadings.Count > 0 ? OfReadings(measured.RawReadings) : OfHistogram(bins, numbers);
        count = Settle(measured.Of(Analyte.ReadingCount), count, 0, "the number of readings");
        mean = Settle(
            measured.Of(Analyte.MeanReflectance) ?? measured.Of(Analyte.Reflectance),
            mean,
            0.03,
            "mean reflectance"
        );

        // A class that straddles the benchmark counts as below it, so a histogram may give less than the readings did.
        var straddling = measured.RawReadings.Count > 0 || bins.Count == 0 ? 0 : ShareInLastClassBelow(bins, numbers);
        share = Settle(
            PrintedShare(count),
            share is null ? null : share with { Rounding = share.Rounding + straddling },
            1,
            "the share of readings at 2 % or more"
        );
        if (share is null && bins.Count > 0)
        {
            doubts.Hold(
                "unclear-histogram",
                bins[0].Cell,
                "the histogram does not say where its classes begin and end. "
                    + "Ask the laboratory for the share of readings at 2 % or more."
            );
        }

        if (mean is null && share is null)
            return;
        Check(mean, share, count);
        values.Set(LabKey.RoMeanPct, mean);
        values.Set(LabKey.RoFraction, share?.Times(0.01));
        values.Set(LabKey.RoCount, count);
    }

    private static double ShareInLastClassBelow(IReadOnlyList<Bin> bins, Interpreter numbers) =>
        bins.Any(bin => bin.Lower is >= Benchmark and <= Benchmark + 0.011)
        || bins.Where(bin => bin.Lower < Benchmark).MaxBy(bin => bin.Lower) is not { } last
            ? 0
            : 100 * (numbers.ValueOf(last.Cell) ?? 0) / bins.Sum(bin => numbers.ValueOf(bin.Cell) ?? 0);

    private (Amount? Mean, Amount? Share, Amount? Count) OfReadings(IReadOnlyList<Amount> readings)
    {
        if (readings.FirstOrDefault(reading => reading.Value is <= 0 or > Highest) is { } wild)
        {
            doubts.Hold(
                "out-of-range",
                wild.Cell,
                $"a reflectance reading of {wild} % is not possible. {Doubts.AskOrCorrect}"
            );
        }

        var (first, count, above) = (
            readings[0] with
            {
                Printed = $"{readings[0].Cell.Text} … {readings[^1].Cell.Text}",
            },
            readings.Count,
            readings.Count(reading => reading.Value >= Benchmark)
        );
        return (
            first.Derive(readings.Average(reading => reading.Value), 0, $"mean of {count} readings"),
            first.Derive(100.0 * above / count, 0, $"{above} of {count} readings"),
            first.Derive(count, 0, $"the readings, counted")
        );
    }

    private (Amount? Mean, Amount? Share, Amount? Count) OfHistogram(IReadOnlyList<Bin> bins, Interpreter numbers)
    {
        var tallies = bins.Select(bin => (bin.Lower, Tally: numbers.ValueOf(bin.Cell) ?? double.NaN)).ToList();
        var total = tallies.Sum(bin => bin.Tally);
        if (!(total > 0))
            return default;
        var first = new Amount(0, 0, bins[0].Cell) { Printed = $"{bins[0].Cell.Text} … {bins[^1].Cell.Text}" };
        var isShares = bins.Any(bin => bin.IsShare) || tallies.Exists(bin => !double.IsInteger(bin.Tally));
        if (isShares && Math.Abs(total - 100) > 2 && Math.Abs(total - 1) > 0.02)
        {
            doubts.Contradiction(
                first.Cell,
                FormattableString.Invariant($"the histogram's shares add up to {total:0.##}, not to the whole")
            );
        }

        if (bins.Where(bin => bin.Lower > 0).GroupBy(bin => bin.Lower).Any(same => same.Count() > 1))
        {
            doubts.Hold(
                "unclear-histogram",
                first.Cell,
                $"the sample has more than one histogram. {Doubts.AskOrAccept}"
            );
        }

        var above = tallies.Where(bin => bin.Lower >= Benchmark).Sum(bin => bin.Tally);
        var rounding = isShares ? 0.5 : 0;
        var share = tallies.Exists(bin => bin.Lower is null)
            ? null
            : first.Derive(100 * above / total, rounding, $"{above:0.###} of {total:0.###} in the classes from 2 % up");
        return (null, share, isShares ? null : first.Derive(total, 0, $"sum of the histogram's classes"));
    }

    private Amount? PrintedShare(Amount? count)
    {
        var above = measured.Of(Analyte.CountAtLeastTwo);
        var counted = count is { Value: > 0 }
            ? above?.Derive(100 * above.Value / count.Value, 0, $"{above} of {count} readings")
            : null;
        var below = measured.Of(Analyte.ShareBelowTwo);
        var printed = Settle(
            measured.Of(Analyte.ShareAtLeastTwo),
            counted ?? below?.Derive(100 - below.Value, below.Rounding, $"100 % − {below} % under 2 %"),
            0.5,
            "the share of readings at 2 % or more"
        );

        // Up to 100, a bare number may be a percentage as well as a count.
        var mayBePercentage = counted is null || above!.Value <= 100;
        if (above is not null && measured.Of(Analyte.ShareAtLeastTwo) is null && mayBePercentage)
        {
            doubts.Hold(
                "unclear-unit",
                above.Cell,
                $"the readings at 2 % or more are given as {above}, "
                    + "which may be their number or their percentage. Ask the laboratory to state the unit."
            );
        }

        return printed;
    }

    private Amount? Settle(Amount? printed, Amount? worked, double scatter, string what)
    {
        if (printed is not null && worked is not null && printed.Contradicts(worked, scatter))
        {
            doubts.Contradiction(
                printed.Cell,
                $"{what} is printed as {printed}, but {worked.DerivedFrom} gives {worked}"
            );
        }

        return printed ?? worked;
    }

    private static bool DoNotFit(Amount mean, Amount share)
    {
        // The readings at the benchmark or over it lift the mean by at least this much.
        var isImpossible = mean.Most < Benchmark * share.Least / 100;
        var isMeanTooLow = mean.Most < 0.85 * Benchmark && share.Least > 60;
        var isMeanTooHigh = mean.Least > 1.5 * Benchmark && share.Most < 30;
        return isImpossible || isMeanTooLow || isMeanTooHigh;
    }

    private void Check(Amount? mean, Amount? share, Amount? count)
    {
        if (mean?.Value > Highest)
        {
            doubts.Hold(
                "out-of-range",
                mean.Cell,
                $"a mean reflectance of {mean} % is not possible. {Doubts.AskOrCorrect}"
            );
        }

        if (count is not null && !double.IsInteger(count.Value) && count.DerivedFrom is null)
        {
            doubts.Hold(
                "out-of-range",
                count.Cell,
                $"the number of readings is {count}, which is not whole. {Doubts.AskOrCorrect}"
            );
        }

        if (mean is not null && share is not null && DoNotFit(mean, share))
        {
            doubts.Contradiction(
                share.Cell,
                $"{share} % of readings at 2 % or more do not fit a mean reflectance of {mean} %"
            );
        }
    }
}
