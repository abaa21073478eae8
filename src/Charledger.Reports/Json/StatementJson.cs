using System.Security.Cryptography;
using System.Text.Json;
using Charledger.Core.Statements;

namespace Charledger.Reports.Json;

/// <summary>A statement as it is published, and the hash by which the ledger knows it.</summary>
internal static class StatementJson
{
    /// <summary>Writes as it goes, so a million lines of detail are never in memory as text.</summary>
    public static void Write(Statement statement, Stream output) => PublishedJson.Write(statement, output);

    public static byte[] Bytes(Statement statement) => PublishedJson.Bytes(statement);

    /// <exception cref="InvalidDataException">It is no statement, or is of a newer format.</exception>
    public static Statement Read(ReadOnlySpan<byte> json) =>
        PublishedJson.Read<Statement>(json, "The statement", Statement.CurrentFormatVersion);

    /// <summary>The release that wrote a statement which <see cref="Read"/> accepts.</summary>
    /// <exception cref="InvalidDataException">It names none.</exception>
    public static string ReleaseOf(ReadOnlySpan<byte> json) =>
        PublishedJson.TryFind(json, PublishedJson.ProductVersionKey, out var value)
        && value.TokenType == JsonTokenType.String
            ? value.GetString()!
            : throw new InvalidDataException(
                $"The statement cannot be read: it has no {PublishedJson.ProductVersionKey}."
            );

    public static Statement WithoutDetail(this Statement statement) =>
        statement with
        {
            Deliveries = null,
            Charges = null,
        };

    /// <summary>The SHA-256 of <c>statement.json</c>, which never has the detail, in lower-case hex.</summary>
    public static string Sha256(Statement statement) => Sha256(Bytes(statement.WithoutDetail()));

    public static string Sha256(ReadOnlySpan<byte> json) => Convert.ToHexStringLower(SHA256.HashData(json));
}
