using Charledger.Core.Batches;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Joining;

/// <summary>An accepted result from a laboratory that was accredited when it reported.</summary>
/// <param name="Accreditations">The laboratory's rows that cover that day.</param>
internal sealed record AccreditedResult(FileReading File, LabSample Sample, IReadOnlyList<LabRow> Accreditations);

/// <summary>A sample that falls short holds its batch or its injection, and enters no pool.</summary>
internal interface ISampleCheck
{
    Shortfall? Check(SampleRow sample, Sampled sampled, IEnumerable<AccreditedResult> results);
}

/// <summary>A laboratory's value that falls short does not count.</summary>
internal interface IValueCheck
{
    Shortfall? Check(LabKey key, LabValue value, AccreditedResult result, ProjectSettings settings);
}

/// <summary>A requirement that rests on something which runs out.</summary>
internal interface IExpiring
{
    IEnumerable<Expiry> Expiries(JoinedProject project);
}

/// <summary>A run that falls short is left out of its batch's stock, and its emissions stay.</summary>
internal interface IRunCheck
{
    Shortfall? Check(RunRow run);
}
