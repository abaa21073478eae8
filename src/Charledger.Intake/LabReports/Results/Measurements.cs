using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>One sample's amounts by analyte and basis, with replicates averaged and doubtful figures weighed.</summary>
internal sealed class Measurements
{
    private readonly List<(Analyte Analyte, LabTerm? Basis, Amount Amount, Observation Seen)> amounts;
    private readonly Doubts doubts;

    public Measurements(List<Reading> readings, Doubts doubts)
    {
        (this.doubts, amounts) = (doubts, new(readings.Count));
        if (AreClearAndSingle(readings))
        {
            readings.ForEach(reading => amounts.Add((reading.Analyte, reading.Basis, reading.Amount!, reading.Seen)));
            return;
        }

        foreach (var ofAnalyte in readings.GroupBy(reading => reading.Analyte))
        {
            var trusted = Trusted([.. ofAnalyte]);
            if (
                ofAnalyte.Key == Analyte.Reflectance
                && trusted.Count(reading => !reading.Seen.IsMean) >= ReadingColumns.FewestReadings
            )
            {
                RawReadings = [.. trusted.Where(reading => !reading.Seen.IsMean).Select(reading => reading.Amount!)];
                trusted.RemoveAll(reading => !reading.Seen.IsMean);
            }

            amounts.AddRange(
                trusted
                    .GroupBy(reading => reading.Basis)
                    .Select(same => (ofAnalyte.Key, same.Key, Averaged([.. same]), same.First().Seen))
            );
        }
    }

    /// <summary>The single reflectance readings, where the report lists them.</summary>
    public IReadOnlyList<Amount> RawReadings { get; } = [];

    public Amount? Of(Analyte analyte, LabTerm? basis) => Find(analyte, basis, isAnyBasis: false).Amount;

    /// <summary>An analyte's amount on whatever basis.</summary>
    public Amount? Of(Analyte analyte) => Find(analyte, null, isAnyBasis: true).Amount;

    public Observation? Seen(Analyte analyte) => Find(analyte, null, isAnyBasis: true).Seen;

    private (Amount? Amount, Observation? Seen) Find(Analyte analyte, LabTerm? basis, bool isAnyBasis)
    {
        foreach (var each in amounts)
        {
            if (each.Analyte == analyte && (isAnyBasis || each.Basis == basis))
                return (each.Amount, each.Seen);
        }

        return default;
    }

    /// <summary>The usual case in a table of many thousand samples, which needs no grouping.</summary>
    private static bool AreClearAndSingle(List<Reading> readings)
    {
        var seen = 0UL;
        foreach (var reading in readings)
        {
            var bit = 1UL << (int)reading.Analyte;
            if (reading.Problem is not null || (seen & bit) != 0)
                return false;
            seen |= bit;
        }

        return true;
    }

    /// <summary>
    /// A doubtful figure is passed over where the analyte is also printed clearly. Otherwise it is kept, and holds the
    /// sample.
    /// </summary>
    private List<Reading> Trusted(List<Reading> readings)
    {
        var clear = readings.FindAll(reading => reading.Problem is null);
        var isCleared = clear.Count > 0;
        foreach (
            var reading in readings.Where(reading => reading.Problem is not null && reading.Analyte != Analyte.Oxygen)
        )
        {
            // A replicate that cannot be read is no less a part of the mean.
            if (!isCleared || IsOfSameKind(reading, clear))
                doubts.Hold(reading.Problem!.Code, reading.Seen.Cell, reading.Problem.Message);
        }

        if (!isCleared)
            return [.. readings.Where(reading => reading.Amount is not null).DistinctBy(reading => reading.Basis)];
        CompareWithTable(readings.FindAll(reading => reading.Problem is null || IsCarbonInSentence(reading)));
        DropIfBettered(seen => seen.IsInSentence);
        DropIfBettered(seen => seen.IsByContext);
        DropIfBettered(seen => seen.Analyte == Analyte.Ash && seen.Label.Meaning.IsHot);
        DropIfBettered(seen => seen.Analyte.IsRatio() && IsByMass(seen));
        return clear;

        void DropIfBettered(Predicate<Observation> isSecondBest)
        {
            if (!clear.TrueForAll(reading => isSecondBest(reading.Seen)))
                clear.RemoveAll(reading => isSecondBest(reading.Seen));
        }
    }

    /// <summary>
    /// A sentence that states a value which credits rest on must agree with one of the table's figures, or with their
    /// mean. A content must be stated with its basis.
    /// </summary>
    private void CompareWithTable(List<Reading> readings)
    {
        foreach (var stated in readings.Where(IsStatedInFull))
        {
            var tabled = readings
                .FindAll(reading =>
                    !reading.Seen.IsInSentence && (reading.Basis == stated.Basis || stated.Analyte == Analyte.Moisture)
                )
                .ConvertAll(reading => reading.Amount!);
            if (tabled.Count > 0 && tabled.Append(MeanOf(tabled)).All(amount => amount.Contradicts(stated.Amount!, 0)))
            {
                doubts.Contradiction(
                    stated.Seen.Cell,
                    $"{stated.Analyte.InWords()} is {stated.Seen.Cell.Text} in the text, "
                        + $"but {tabled[0].Cell.Text} among the results"
                );
            }
        }
    }

    /// <summary>A sentence with unknown words in it may still take back the table's carbon.</summary>
    private static bool IsCarbonInSentence(Reading reading) =>
        reading is { Seen.IsInSentence: true, Amount: not null, Analyte: Analyte.OrganicCarbon or Analyte.TotalCarbon };

    private static bool IsStatedInFull(Reading reading) =>
        reading.Seen.IsInSentence
        && reading.Analyte switch
        {
            Analyte.OrganicCarbon or Analyte.TotalCarbon or Analyte.Hydrogen => reading
                .Seen.Own.Concat(reading.Seen.Column)
                .Any(said => said.AsBasis is not null),
            // An average may be that of several samples.
            Analyte.Moisture => !reading.Seen.IsMean && reading.Basis is null or LabTerm.AsReceived,
            var other => other is Analyte.HToCorg or Analyte.MeanReflectance or Analyte.ShareAtLeastTwo,
        };

    private static bool IsOfSameKind(Reading doubtful, List<Reading> clear) =>
        clear.Exists(reading =>
            reading.Seen.Label.Text == doubtful.Seen.Label.Text
            && reading.Seen.Section.Heading == doubtful.Seen.Section.Heading
            && reading.Seen.Column.SequenceEqual(doubtful.Seen.Column)
        ) || doubtful.Problem!.Code is "ambiguous-number" or "only-a-bound";

    public static bool IsByMass(Observation ratio) =>
        (
            ratio.Says(LabTerm.MassRatio)
            || ratio.Own.Any(meaning => meaning.HasAny(LabTerm.ByMass, LabTerm.Fraction, LabTerm.Mass))
        ) && !ratio.Own.Any(meaning => meaning.Has(LabTerm.Molar));

    /// <summary>
    /// Figures under different headings, with no sample named between them and no word of replicates.
    /// </summary>
    private static bool AreOfUnnamedSections(List<Reading> readings) =>
        !readings.Exists(reading =>
            reading.Seen.IsMean
            || reading.Seen.Section.Heading.Has(LabTerm.Replicate)
            || reading.Seen.Sample.Names.Any(name => name.IsOfTable && name.Kind.NamesSample())
        )
        && (
            readings
                .GroupBy(reading => reading.Seen.Section.SamplesNamed)
                .Any(named => named.DistinctBy(reading => reading.Seen.Section.Number).Count() > 1)
            || readings.DistinctBy(reading => reading.Seen.Sample.IsNamed).Count() > 1
        );

    /// <summary>Rows of different batches under one sample's name are its history, and no replicates.</summary>
    private static bool AreOfSeveralBatches(List<Reading> readings) =>
        !readings.Exists(reading =>
            reading.Seen.Sample.Names.Any(name => name.IsOfTable && name.Kind.MayBeClientsName())
        )
        && readings
            .Select(reading =>
                reading
                    .Seen.Sample.Names.FirstOrDefault(name => name is { IsOfTable: true, Kind: FieldKind.Batch })
                    .Text
            )
            .Distinct()
            .Count() > 1;

    /// <summary>Rows with one name but different feedstocks are of different samples.</summary>
    private static bool AreOfSeveralFeedstocks(List<Reading> readings) =>
        readings
            .SelectMany(reading => reading.Seen.Sample.Names)
            .Where(name => name.Kind == FieldKind.Other)
            .DistinctBy(name => name.Text, StringComparer.OrdinalIgnoreCase)
            .Count() > 1;

    private Amount Averaged(List<Reading> readings)
    {
        var all = readings.ConvertAll(reading => reading.Amount!);
        if (all is [var only])
            return only;
        var least = all.MinBy(amount => amount.Value)!;
        var most = all.MaxBy(amount => (!amount.IsUpperLimit, amount.Value))!;
        if (ReplicateScatter.IsExceeded(readings[0].Analyte, least, most))
        {
            doubts.Contradiction(
                most.Cell,
                $"{readings[0].Analyte.InWords()} is given as {least.Cell.Text} and as {most.Cell.Text}, "
                    + "which is too far apart for replicates"
            );
        }
        else if (
            most.Value - least.Value > Math.Max(least.Rounding, most.Rounding)
            && (AreOfUnnamedSections(readings) || AreOfSeveralBatches(readings) || AreOfSeveralFeedstocks(readings))
        )
        {
            doubts.Hold(
                "unclear-sample-id",
                most.Cell,
                $"{readings[0].Analyte.InWords()} is given again in another section or row, "
                    + "which may be of another sample. Ask the laboratory to name the sample of each."
            );
        }

        var printedMeans = readings.Where(reading => reading.Seen.IsMean).Select(reading => reading.Amount!).ToList();
        if (printedMeans.Count == 0 || printedMeans.Count == all.Count)
            return MeanOf(all);
        var (printed, worked) = (MeanOf(printedMeans), MeanOf([.. all.Except(printedMeans)]));
        if (printed.Contradicts(worked, 0.01 * worked.Value))
        {
            doubts.Contradiction(
                printed.Cell,
                $"the mean of {readings[0].Analyte.InWords()} is printed as {printed.Cell.Text}, "
                    + $"but its replicates give {worked}"
            );
        }

        return printed with
        {
            Method = MethodOf(all),
        };
    }

    private static string? MethodOf(List<Amount> replicates) =>
        MethodNames.Listed(replicates.Select(amount => amount.Method));

    private static Amount MeanOf(List<Amount> all)
    {
        if (all is [var only])
            return only;
        var earlierSteps = all[0].DerivedFrom is { } how ? $"{how}; " : "";
        return new(all.Average(amount => amount.Value), all.Max(amount => amount.Rounding), all[0].Cell)
        {
            Printed = string.Join("; ", all.Take(ReadingColumns.FewestReadings).Select(amount => amount.Cell.Text)),
            DerivedFrom = FormattableString.Invariant($"{earlierSteps}mean of {all.Count} replicates"),
            Method = MethodOf(all),
            Bound = all.Find(amount => amount.Bound is not null)?.Bound,
        };
    }
}
