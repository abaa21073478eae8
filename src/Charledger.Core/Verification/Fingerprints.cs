using System.Collections;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Verification;

/// <summary>
/// Hashes what rows and figures say, and not where they stand. Every property of a record counts without being named
/// here, but only while it has a value, so a column that a later release adds changes nothing until it is filled in.
/// </summary>
internal sealed class Fingerprints(StatedEvidence evidence)
{
    /// <summary>A row's place, the wording of its fault, and names that the hashes of their files stand for.</summary>
    private static readonly string[] Unsaid =
    [
        nameof(Row.Source),
        nameof(Row.LookUp),
        nameof(Row.Evidence),
        nameof(DeliveryRow.Fault),
    ];

    private static readonly JsonSerializerOptions Canonical = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { KeepWhatIsSaid } },
    };

    private readonly ILookup<Row, string> filesByRow = evidence
        .Links.SelectMany(
            link => link.Files.Select(file => file.Sha256).DefaultIfEmpty($"no file {link.Name}"),
            (link, file) => (link.Row, File: file)
        )
        .ToLookup(each => each.Row, each => each.File);

    /// <summary>The SHA-256 of some values, in their order.</summary>
    public static string Of(params object?[] values) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(values, Canonical)));

    /// <summary>The SHA-256 of some hashes, in whatever order they come.</summary>
    public static string OfSet(IEnumerable<string> hashes)
    {
        using var whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var hash in hashes.Order(StringComparer.Ordinal))
            whole.AppendData(Encoding.UTF8.GetBytes(hash + "\n"));
        return Convert.ToHexStringLower(whole.GetCurrentHash());
    }

    /// <summary>The SHA-256 of a row, of the evidence that it names, and of what was made of it.</summary>
    public string OfRow(Row row, params object?[] more) => Of([row, EvidenceOf(row), .. more]);

    private string[] EvidenceOf(Row row) =>
        row.Evidence is null ? [] : [.. filesByRow[row].Distinct().Order(StringComparer.Ordinal)];

    private static void KeepWhatIsSaid(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object)
            return;

        var said = type.Properties.Where(IsSaid).OrderBy(property => property.Name, StringComparer.Ordinal).ToList();
        type.Properties.Clear();
        foreach (var property in said)
        {
            if (property.PropertyType.IsAssignableTo(typeof(IEnumerable)))
                property.ShouldSerialize = (_, value) => value is IEnumerable items && items.Cast<object>().Any();
            type.Properties.Add(property);
        }
    }

    // What cannot be set is worked out from the rest.
    private static bool IsSaid(JsonPropertyInfo property) =>
        property.Set is not null && !Unsaid.Contains(property.Name);
}
