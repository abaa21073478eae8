using System.Buffers;
using System.Text.RegularExpressions;
using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Mappings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Intake.Records;

namespace Charledger.Intake.Mappings;

/// <summary>Divides a load whose cell names several batches, by the shares that a person has given for it.</summary>
internal static partial class Blending
{
    public const string SharesMissing = "shares-missing";

    private static readonly SearchValues<char> Separators = SearchValues.Create("/+&,;");

    /// <summary>The batches in a cell such as TR-2607/TR-2608. An id such as 2026/07 is one batch.</summary>
    /// <param name="isBlend">Whether its row gives several shares. B-046/048 is then short for two batches.</param>
    public static IReadOnlyList<string> BatchesIn(string cell, bool isBlend = false)
    {
        if (!cell.AsSpan().ContainsAny(Separators))
            return [cell];
        var parts = Separator().Split(cell);
        if (isBlend)
            return [.. parts.Select(part => InFull(part, parts[0]))];

        var areAlike = parts.All(part => part.Any(char.IsAsciiDigit)) && parts.Select(Shape).Distinct().Count() == 1;
        return areAlike && parts.Distinct(StringComparer.OrdinalIgnoreCase).Count() == parts.Length ? parts : [cell];
    }

    /// <summary>The shares that a step has for a load, if they are for just these batches.</summary>
    public static IReadOnlyList<double>? SharesOf(Step split, Id load, IReadOnlyList<string> batches)
    {
        var given = split
            .Shares?.FirstOrDefault(entry => load == entry.Key)
            .Value?.ToLookup(share => new Id(share.Key), share => share.Value);
        return given?.Count == batches.Count && batches.All(batch => given.Contains(batch))
            ? [.. batches.Select(batch => given[batch].Sum())]
            : null;
    }

    /// <summary>Percentages such as 60/40. Null unless they add up.</summary>
    public static IReadOnlyList<double>? SharesIn(string text)
    {
        var shares = text.Split(['/', ' ', ';', ':', '%', '+', '-'], StringSplitOptions.RemoveEmptyEntries)
            .Select(share => MappingRules.NumberIn(share.Replace(',', '.').TrimEnd('.')) ?? 0)
            .ToList();
        return MappingRules.AddUp(shares) ? shares : null;
    }

    /// <param name="statedShares">The table's own cell of shares, by the number of its row.</param>
    public static TableReading InParts(TableReading table, Step split, IReadOnlyDictionary<int, string> statedShares)
    {
        if (!table.Rows.Any(row => ((DeliveryRow)row).BatchId.Text.AsSpan().ContainsAny(Separators)))
            return table;

        List<Row> rows = new(table.Rows.Count);
        List<Finding> findings = [];
        foreach (var load in table.Rows.Cast<DeliveryRow>())
        {
            var stated = statedShares.GetValueOrDefault(load.Source.Row) is { } text ? SharesIn(text) : null;
            if (BatchesIn(load.BatchId.Text, isBlend: stated?.Count > 1) is not { Count: > 1 } batches)
            {
                rows.Add(load);
            }
            else if (
                (SharesOf(split, load.DeliveryId, batches) ?? stated) is { } shares
                && shares.Count == batches.Count
            )
            {
                rows.AddRange(Parts(load, batches, shares));
            }
            else
            {
                // It is held, but it has left the yard, and so draws on each of its batches alike.
                var why =
                    $"the load is from {batches.ToList().Some()}, and it is not known how much came from "
                    + $"each. {MappedSheet.Where}, and give their shares.";
                findings.Add(
                    load.Source.Finding(SharesMissing, Severity.Held, why) with
                    {
                        DeliveryId = load.DeliveryId.Text,
                    }
                );
                rows.AddRange(
                    Parts(load with { Fault = $"{why} {load.Fault}".TrimEnd() }, batches, [.. batches.Select(_ => 1.0)])
                );
            }
        }
        return table with { Rows = rows, Findings = [.. table.Findings, .. findings] };
    }

    private static IEnumerable<DeliveryRow> Parts(
        DeliveryRow load,
        IReadOnlyList<string> batches,
        IReadOnlyList<double> shares
    ) =>
        batches.Zip(shares, (batch, share) =>
            load with
            {
                BatchId = batch,
                Amount = Math.Round(load.Amount * share / shares.Sum(), 9),
                Lost = Math.Round(load.Lost * share / shares.Sum(), 9),
            }
        );

    private static string InFull(string id, string first) =>
        id.Length < first.Length && id.All(char.IsAsciiDigit) && first[^id.Length..].All(char.IsAsciiDigit)
            ? first[..^id.Length] + id
            : id;

    /// <summary>
    /// The same for two ids that differ only in their digits and letters, and not in where those stand.
    /// </summary>
    private static string Shape(string id) =>
        string.Concat(id.Select(c => char.IsAsciiDigit(c) ? '0' : ShapeOfOther(c)));

    private static char ShapeOfOther(char c) => char.IsLetter(c) ? 'A' : c;

    [GeneratedRegex(@"\s*[/+&,;]\s*")]
    private static partial Regex Separator();
}
