using Charledger.Core.Batches;
using Charledger.Core.Equations;
using Charledger.Core.Methodologies.SharedRequirements;
using Charledger.Core.Requirements;
using static Charledger.Core.Equations.Citation;
using static Charledger.Core.Methodologies.Rainbow.RainbowTexts;
using static Charledger.Core.Methodologies.SharedRequirements.EmittingStep;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>What Rainbow's methodologies ask for beyond the arithmetic, each with its place.</summary>
internal static class RainbowRequirements
{
    /// <summary>A kiln's disposal is part of its embodied emissions here, so end-of-life is no step of its own.</summary>
    public static IReadOnlyList<Requirement> OfDistributed(Parameter samplesPerBatch) =>
        [
            new FeedstockSource(Stated(Distributed, "Biomass leakage, Eq. 4 to 6")),
            new FeedstockEffects(Stated(Distributed, "Biomass diversion and replacement, Eq. 10"), asksRetained: false),
            new KilnRuns(Module(Distributed, "Data sources, and the rules on kiln runs")),
            new SampleDates(OurReading(Distributed, "Biochar carbon storage")),
            new LabScope(Product.Biochar, OurReading(Distributed, "Data sources, Table 1")),
            new LabMoisture(samplesPerBatch, Stated(Distributed, "Data sources, Table 1, and Eq. 7 and 8")),
            new YearlyPollutants(Module(Distributed, "eligibility of biochar")),
            new SameUnit(Stated(Distributed, "Eq. 3")),
            new Location(Stated(Distributed, "Data sources, Table 1")),
            new EndUseProof(Module(Distributed, "the verification of end use")),
            new EmissionsComplete(
                [Operations, FeedstockTransport, ProductTransport, Establishment],
                Stated(Distributed, "System boundary and Eq. 2")
            ),
        ];

    public static IReadOnlyList<Requirement> OfBicrs(Parameter samplesPerBatch) =>
        [
            new FeedstockSource(Stated(Bicrs, "Data sources of biomass, Table 2")),
            new SampleDates(OurReading(Bicrs, "Data sources of biochar")),
            new LabScope(Product.Biochar, OurReading(Bicrs, "Data sources of biochar, Table 2")),
            new LabMoisture(samplesPerBatch, Stated(Bicrs, "Data sources of biochar, Table 2, and Eq. 2")),
            new Location(Stated(Bicrs, "Data sources of biochar, Table 2")),
            new EndUseProof(Module(Bicrs, "the verification of end use")),
            new EmissionsComplete(All, Module(Bicrs, "the modules that Eq. 2 names")),
        ];
}
