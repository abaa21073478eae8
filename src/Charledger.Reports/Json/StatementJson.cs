using System.Security.Cryptography;
using Charledger.Core.Statements;

namespace Charledger.Reports.Json;

/// <summary>A statement as it is published, and the hash by which the ledger knows it.</summary>
internal static class StatementJson
{
    /// <summary>Writes as it goes, so a million lines of detail are never in memory as text.</summary>
    public static void Write(Statement statement, Stream output) => PublishedJson.Write(statement, output);

    public static byte[] Bytes(Statement statement) => PublishedJson.Bytes(statement);

    /// <exception cref="InvalidDataException">It is no statement, or is of a newer format.</exception>
    public static Statement Read(ReadOnlySpan<byte> json) => PublishedJson.Read<Statement>(json, "The statement", Statement.CurrentFormatVersion);

    /// <summary>The SHA-256 of <c>statement.json</c>, which never has the detail, in lower-case hex.</summary>
    public static string Sha256(Statement statement) => Sha256(Bytes(statement with { Deliveries = null, Charges = null }));

    public static string Sha256(ReadOnlySpan<byte> json) => Convert.ToHexStringLower(SHA256.HashData(json));
}
