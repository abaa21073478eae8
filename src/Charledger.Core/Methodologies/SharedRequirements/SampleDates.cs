using Charledger.Core.Batches;
using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>A sample's date decides which pools it enters, so it must be one on which it can have been taken.</summary>
internal sealed class SampleDates(Citation source) : Requirement("sample-dates", source), ISampleCheck
{
    public override string Title => "Dates of samples";

    public override string Rule => "A sample is dated from its batch's start to the date of its report.";

    public override string Remedy =>
        "Correct the sample's date or its batch in samples, or the batch's start in batches.";

    public override Consequence Consequence => Consequence.BatchHeld;

    public override RecordKind MendedIn => RecordKind.Samples;

    public Shortfall? Check(SampleRow sample, Sampled sampled, IEnumerable<AccreditedResult> results)
    {
        var dated = $"sample {sample.SampleId} dated {sample.Date.Iso()}";
        var whose = sampled is Injection ? "its latest batch's" : "the batch's";
        if (sampled.Start is { } start && sample.Date < start)
            return new(this, $"{dated}, before {whose} start on {start.Iso()}");
        return results.Min(result => result.File.Report!.Date) is { } reported && reported < sample.Date
            ? new(this, $"{dated}, after its report of {reported.Iso()}")
            : null;
    }
}
