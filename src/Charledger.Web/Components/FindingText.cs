using Charledger.Core.Findings;
using Charledger.Core.Records;

namespace Charledger.Web.Components;

/// <summary>A finding's message begins with its place, which a page shows in another way.</summary>
internal static class FindingText
{
    public static RowSource? RowOf(Finding finding) =>
        finding is { File: { } file, Row: { } row } ? new(file, finding.Sheet, row) : null;

    public static string Without(string? place, string message)
    {
        if (place is null || !message.StartsWith(place, StringComparison.Ordinal))
            return message;
        if (message[place.Length..].TrimStart(',', ':', ' ') is not [var first, .. var rest])
            return message;
        var beginsWithColumnName = rest.Split(' ')[0].Contains('_');
        return (beginsWithColumnName ? first : char.ToUpperInvariant(first)) + rest;
    }
}
