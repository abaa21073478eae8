using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>Carbon is stored by its use, and not by leaving the yard.</summary>
/// <param name="isInjected">An injection has a record of its own, and no recipient.</param>
internal sealed class EndUseProof(Citation source, bool isInjected = false)
    : Requirement("end-use-proof", source),
        ILoadCheck
{
    public override string Title => "Proof of use";

    public override string Rule =>
        isInjected
            ? "An injection names its injection record, and that file is among the evidence."
            : "A load names its recipient, and a file that is among the evidence.";

    public override string Remedy =>
        isInjected
            ? "Upload the injection record as evidence, and name it under evidence in each of the injection's rows."
            : "Fill in recipient in deliveries, upload the ticket, photograph or signed statement as evidence, and name it under evidence.";

    public override Consequence Consequence => Consequence.LoadHeld;

    public override RecordKind MendedIn => RecordKind.Deliveries;

    public override bool TakesEvidence => true;

    public Func<CheckedLoad, Shortfall?> LoadCheckIn(JoinedProject project)
    {
        var neither = new Shortfall(this, "no recipient and no evidence");
        var noRecipient = new Shortfall(this, "no recipient");
        var noEvidence = new Shortfall(this, "no evidence");
        var notFound = new Shortfall(this, "evidence that is not uploaded, or whose name fits several files");
        return load =>
            (HasRecipient: isInjected || load.Row.Recipient is not null, load.Row.Evidence) switch
            {
                (false, null) => neither,
                (false, _) => noRecipient,
                (true, null) => noEvidence,
                _ => project.Evidence.Of(load.Row).Any() ? null : notFound,
            };
    }
}
