using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Charledger.Testing;

/// <summary>LibreOffice Calc as a spreadsheet engine that owes nothing to ours.</summary>
internal static partial class LibreOffice
{
    // Comma, quote, UTF-8, English numbers, values in full and not as shown, and last the sheet's number, or -1 for all.
    private const string AsCsv = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false,false,false,";
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>Null where it is not installed.</summary>
    public static string? Program { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Append("/Applications/LibreOffice.app/Contents/MacOS")
            .Append(
                Path.Combine(
                    Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles),
                    "LibreOffice",
                    "program"
                )
            )
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "soffice.com" : "soffice"))
            .FirstOrDefault(File.Exists);

    /// <summary>A workbook without its formulas' stored results, so that whoever shows one must have worked it out.</summary>
    public static byte[] WithoutResults(byte[] workbook)
    {
        using var bytes = new MemoryStream();
        using (var source = new ZipArchive(new MemoryStream(workbook)))
        using (var target = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in source.Entries)
            {
                using var from = new StreamReader(part.Open());
                using var to = target.CreateEntry(part.FullName).Open();
                to.Write(Encoding.UTF8.GetBytes(StoredResult().Replace(from.ReadToEnd(), "")));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Opens the workbooks in one process, and leaves <c>NAME-SHEET.csv</c> in the folder for each sheet.</summary>
    /// <param name="folder">Holds the workbooks. It gets a profile too, so that a LibreOffice which is already running is left alone.</param>
    /// <param name="workbooks">File names within the folder.</param>
    public static async Task ExportSheetsAsync(string folder, IEnumerable<string> workbooks, bool firstOnly = false)
    {
        var program = Program
            ?? throw new InvalidOperationException("LibreOffice is not installed: soffice is not on the PATH.");
        var profile = new Uri(Path.Combine(folder, "profile")).AbsoluteUri;
        var start = new ProcessStartInfo(
            program,
            [
                $"-env:UserInstallation={profile}",
                "--headless",
                "--convert-to",
                AsCsv + (firstOnly ? "1" : "-1"),
                "--outdir",
                folder,
                .. workbooks,
            ]
        )
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var said = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            await process.WaitForExitAsync().WaitAsync(Patience);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }

        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"LibreOffice ended with {process.ExitCode}: {string.Concat(await said)}"
            );
        }
    }

    [GeneratedRegex(@"(?<=</(?:x:)?f>)<(?:x:)?v>[^<]*</(?:x:)?v>")]
    private static partial Regex StoredResult();
}
