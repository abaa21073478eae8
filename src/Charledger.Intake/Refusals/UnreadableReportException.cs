namespace Charledger.Intake.Refusals;

/// <summary>Ends the reading of a report that has to be refused. The report's reader turns it into a finding.</summary>
/// <param name="message">The cause and the remedy, in sentences that follow the file's name.</param>
internal sealed class UnreadableReportException(string code, string message) : Exception(message)
{
    public string Code => code;
}
