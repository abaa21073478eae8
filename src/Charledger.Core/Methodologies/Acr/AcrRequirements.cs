using Charledger.Core.Batches;
using Charledger.Core.Equations;
using Charledger.Core.Methodologies.Acr.Emissions;
using Charledger.Core.Methodologies.SharedRequirements;
using Charledger.Core.Requirements;
using static Charledger.Core.Methodologies.Acr.Inputs.AcrText;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>What the protocol asks for beyond the arithmetic, each with its place.</summary>
internal static class AcrRequirements
{
    /// <summary>Its boundary leaves out the transport of biochar, and has no establishment or end-of-life.</summary>
    public static IReadOnlyList<Requirement> Of(Parameter samplesPerBatch) =>
        [
            DefaultBaseline.Declared,
            new BaselineProof(Stated("section 4.1")),
            new SampleDates(OurReading("Appendix 1, section 6.2")),
            new LabScope(Product.Biochar, OurReading("Appendix 1")),
            new LabMoisture(samplesPerBatch, OurReading("section 6.2, the moisture of Eq. 33")),
            new YearlyPollutants(Stated("section 2, condition 3")),
            new SameProcess(
                Tolerance.Under(MaterialChanges.TemperatureShift),
                Tolerance.Share(MaterialChanges.Shift),
                Stated("Appendix 1, section 6.2")
            ),
            new EndUseProof(Stated("section 2, condition 5")),
            new CreditingPeriod(Stated("section 3.2")),
            new EmissionsComplete(
                [EmittingStep.Operations, EmittingStep.FeedstockTransport],
                Stated("section 3.1, Table 2, and section 5.2")
            ),
        ];
}
