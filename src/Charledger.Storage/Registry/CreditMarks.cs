using System.Buffers.Binary;
using Charledger.Core.Issuance;
using Charledger.Storage.Accounts;
using Charledger.Storage.Projects;

namespace Charledger.Storage.Registry;

/// <summary>
/// The hashes of the samples and loads that each project credits: as its files stand, and as each period was issued.
/// The second stay in the archive, so taking an issued load out of one project does not free it for another.
/// </summary>
internal sealed class CreditMarks(StorageAccount account, IssuedOutputs issued)
{
    private static readonly StoredFormat Format = new("credit-marks", 1);
    private static readonly OutputFile File = new("credited", "application/octet-stream");

    private readonly Container derived = account.Container(StorageLayout.Derived);
    private readonly Container archive = account.Container(StorageLayout.Archive);

    public Task SaveCurrentAsync(string project, IEnumerable<CreditMark> marks, CancellationToken cancel) =>
        derived.WriteAsync(CurrentName(project), Pack(marks), new(Format: Format), cancel);

    /// <param name="marks">Is not looked at if the issuance has its marks already.</param>
    public async Task KeepIssuedAsync(
        string project,
        PeriodIssuance issuance,
        Func<IEnumerable<CreditMark>> marks,
        CancellationToken cancel
    )
    {
        if (await archive.FindAsync(IssuedName(project, issuance), cancel) is null)
        {
            await archive.WriteAsync(
                IssuedName(project, issuance),
                Pack(marks()),
                new(Precondition.Absent, Format),
                cancel
            );
        }
    }

    public async Task<HashSet<long>> CurrentAsync(string project, CancellationToken cancel) =>
        [.. Unpack(await derived.ReadAsync(CurrentName(project), Format, cancel))];

    public async Task<HashSet<long>> IssuedAsync(string project, Ledger ledger, CancellationToken cancel)
    {
        HashSet<long> marks = [];
        foreach (var issuance in ledger.Issuances)
            marks.UnionWith(Unpack(await archive.ReadAsync(IssuedName(project, issuance), Format, cancel)));
        return marks;
    }

    /// <summary>Eight bytes for each, the least significant first.</summary>
    private static BinaryData Pack(IEnumerable<CreditMark> marks)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var mark in marks)
            writer.Write(mark.Hash);
        return new(bytes.ToArray());
    }

    private static IEnumerable<long> Unpack(Tagged<byte[]>? blob) =>
        blob?.Value.Chunk(sizeof(long)).Select(mark => BinaryPrimitives.ReadInt64LittleEndian(mark)) ?? [];

    private static string CurrentName(string project) => $"{project}/{File.Name}";

    private string IssuedName(string project, PeriodIssuance issuance) =>
        issued.Name(project, issuance.Period, issuance.StatementHash, File);
}
