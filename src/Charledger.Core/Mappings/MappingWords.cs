using System.Collections.ObjectModel;
using Charledger.Core.Quantities;

namespace Charledger.Core.Mappings;

/// <summary>A mapping in words, for people who do not read JSON.</summary>
internal static class MappingWords
{
    /// <summary>All that a mapping says, one thing in each sentence.</summary>
    public static IEnumerable<string> Sentences(this Mapping mapping) =>
        mapping.Records.Count == 0
            ? ["the table holds no records"]
            : mapping
                .Records.SelectMany(Of, (rule, sentence) => $"{rule.Title()}: {sentence}")
                .Concat(StylesOf(mapping));

    /// <summary>What a rule's records are, such as: emissions from "Diesel (L)".</summary>
    public static string Title(this RecordRule rule) =>
        rule.ForColumn is null ? rule.Kind.Word() : $"{rule.Kind.Word()} from {Named(rule.ForColumn)}";

    public static string InWords(this Step step)
    {
        var columns = string.Join(", ", (step.Columns ?? []).Select(Named));
        var unit = step.Unit is null ? "" : $", in {step.Unit}";
        var repeats = step.NumberRepeats is true ? ", numbered if it repeats" : "";
        return step.Kind switch
        {
            StepKind.Constant => step.Value is null ? "not known yet" : $"always {Said(step.Value)}{unit}",
            StepKind.Take or StepKind.Split => $"{columns}{unit}",
            StepKind.AfterWord => $"what follows \"{step.Value}\" in {columns}",
            StepKind.WithUnit =>
                $"the number and its unit in {columns}{(step.Unit is null ? "" : $", where a ton is a {step.Unit}")}",
            StepKind.TimesSize => $"the count and the item in {columns}{unit}",
            StepKind.Geopoint => $"that of the place in {columns}",
            StepKind.Translate => $"by the value of {columns}{unit}",
            StepKind.Compose => $"put together from {(step.Value is null ? "" : $"{step.Value}, ")}{columns}{repeats}",
            StepKind.Mean => $"the mean of {columns}{unit}",
            StepKind.Maximum => $"the highest of {columns}{unit}",
            StepKind.Multiply => $"the product of {columns}{(step.Value is null ? "" : $" and {step.Value}")}{unit}",
            StepKind.LookUpRun => $"that of the run with {columns}",
            _ => $"that of the load with the ticket {columns}",
        };
    }

    private static IEnumerable<string> StylesOf(Mapping mapping)
    {
        if (mapping.DecimalMark is { } mark)
            yield return $"the decimal mark is a {mark.Word()}";
        if (mapping.DateOrder is { } order)
            yield return $"dates are in the order {order.Word()}";
    }

    private static IEnumerable<string> Of(RecordRule rule)
    {
        foreach (var (name, step) in rule.Fields)
        {
            yield return $"{name} is {step.InWords()}";
            foreach (var (value, meaning) in step.Values ?? ReadOnlyDictionary<string, string>.Empty)
                yield return $"{name} for \"{value}\" is {Said(meaning)}";
            foreach (
                var (load, shares) in step.Shares
                    ?? ReadOnlyDictionary<string, IReadOnlyDictionary<string, double>>.Empty
            )
            {
                yield return $"the load {load} is "
                    + $"{shares.Select(share => $"{share.Value.Show()} % {share.Key}").ToList().Some(int.MaxValue)}";
            }
        }

        foreach (var filter in rule.Filters ?? [])
        {
            yield return $"rows go by {Named(filter.Column)}";
            foreach (var value in filter.Keep)
                yield return $"rows {RowFilter.Where(filter.Column, value)} count";
            foreach (var value in filter.Drop)
                yield return $"rows {RowFilter.Where(filter.Column, value)} are dropped";
        }
    }

    private static string Named(string column) => ImpliedColumns.Has(column) ? column : $"\"{column}\"";

    private static string Said(string value) => value.Length == 0 ? "empty" : value;
}
