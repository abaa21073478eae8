using System.Text;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Tables.Xlsx;

namespace Charledger.Intake.Tables;

/// <summary>The sheets of a CSV, TSV or XLSX file. Its format is told from its bytes, because extensions lie.</summary>
internal sealed class TableFile(IReadOnlyList<Sheet> sheets, IDisposable? source = null) : IDisposable
{
    // Windows-1252 text needs the code pages, and so does a workbook whose XML declares one.
    static TableFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public IReadOnlyList<Sheet> Sheets => sheets;

    /// <exception cref="UnreadableTableException">The file is no table, is damaged, or passes a limit.</exception>
    public static TableFile Open(byte[] bytes) =>
        bytes switch
        {
            { LongLength: > TableLimits.FileBytes } => throw TableLimits.FileTooLarge(),
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => OfWorkbook(bytes),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw CompoundFile(bytes),
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => throw UnreadableTableException.NotATable("a PDF"),
            _ => new([DelimitedText.Open(bytes)]),
        };

    public void Dispose() => source?.Dispose();

    private static TableFile OfWorkbook(byte[] bytes)
    {
        var (sheets, package) = Workbook.Open(bytes);
        return new(sheets, package);
    }

    // Office wraps an encrypted XLSX in the container that its old formats use.
    private static UnreadableTableException CompoundFile(byte[] bytes) =>
        bytes.AsSpan().IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0
            ? new("password", "the workbook is protected by a password. Save a copy without one.")
            : UnreadableTableException.OtherSpreadsheet("in an old Office format such as XLS");
}
