namespace Charledger.Intake.LabReports;

/// <summary>Ends the reading of a report that has to be refused. <see cref="LabReportReader"/> turns it into a finding.</summary>
/// <param name="message">The cause and the remedy, in sentences that follow the file's name.</param>
internal sealed class UnreadableReportException(string code, string message) : Exception(message)
{
    public string Code => code;
}
