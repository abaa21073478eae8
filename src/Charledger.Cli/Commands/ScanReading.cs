using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Intake.Isolation;

namespace Charledger.Cli.Commands;

/// <summary>Reads a report for a person to look at, which no statement ever rests on.</summary>
internal static class ScanReading
{
    /// <returns>What it says, with the values of any scanned pages proposed and held.</returns>
    public static LabReport Of(
        string path,
        byte[] bytes,
        LabReadingSettings? settings,
        bool explains,
        Action<string> say
    )
    {
        var ofText = IsolatedReader.Read(path, bytes, settings, explains);
        if (ofText.ScannedPages is not { } scanned)
            return ofText;

        List<RecognisedPage> pages = [];
        foreach (var number in scanned)
        {
            say($"Recognising scanned page {pages.Count + 1} of {scanned.Count}");
            pages.Add(IsolatedReader.Recognise(bytes, number).Page);
        }

        var proposal = IsolatedReader.Propose(path, bytes, settings, pages, explains);
        return proposal.AddsTo(ofText) ? proposal.Unconfirmed(path) : ofText;
    }
}
