using Charledger.Core.Batches;
using Charledger.Core.Equations;
using Charledger.Core.Methodologies.SharedRequirements;
using Charledger.Core.Requirements;
using static Charledger.Core.Equations.Citation;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>What Isometric's protocols ask for beyond the arithmetic, each with its place.</summary>
internal static class IsometricRequirements
{
    private const string Biochar = IsometricTexts.Biochar;
    private const string Soil = IsometricTexts.SoilModule;
    private const string BioOil = IsometricTexts.BioOil;

    private static readonly Tolerance SameMaking = Tolerance.Share(
        new(
            "Same_process_within",
            0.1,
            "fraction",
            "How far an estimated batch's temperature and residence time may lie from those of its pool",
            OurReading(IsometricTexts.Both, "a significant change of the production process")
        )
    );

    public static IReadOnlyList<Requirement> OfBiochar(Parameter samplesPerBatch) =>
        [
            new FeedstockSource(Stated(Biochar, "sections 6.1 and 7.2")),
            new FeedstockEffects(Stated(Biochar, "sections 7.2 and 8.6.4"), asksRetained: true),
            new FlueTest(Stated(Biochar, "section 10.1.1.2 and Equation 10")),
            new SampleDates(OurReading(Biochar, "section 8.3.4")),
            new LabScope(Product.Biochar, Module(Soil, "section 4.1.2")),
            new LabMoisture(samplesPerBatch, Module(Soil, "section 3.3, Table 2")),
            new PollutantPanel(Module(Soil, "section 3.3, Table 2")),
            new SameProcess(SameMaking, SameMaking, OurReading(Biochar, "section 8.3.2.2")),
            new CertifiedScale(Stated(Biochar, "section 8.4")),
            new Location(Module(Soil, "section 8.5")),
            new EndUseProof(Stated(Biochar, "section 8.4.1")),
            new OneDurability(Module(Soil, "section 5.1.3")),
            new EmissionsComplete(EmittingStep.All, Stated(Biochar, "section 7.1 and Equation 6")),
            new UncertaintyStated(Stated(Biochar, "section 6.5.1")),
        ];

    public static IReadOnlyList<Requirement> OfBioOil { get; } =
    [
        new FeedstockSource(Stated(BioOil, "Equations 2 and 7")),
        new FeedstockEffects(Stated(BioOil, "Equations 2 and 7"), asksRetained: true),
        new TailGas(Stated(BioOil, "the equation of tail gas")),
        new SampleDates(OurReading(BioOil, "the measurement of carbon under Equation 4")),
        new LabScope(Product.BioOil, Stated(BioOil, "the measurement of carbon under Equation 4")),
        new CarbonTestMethod(Stated(BioOil, "the measurement of carbon under Equation 4")),
        new SameProcess(SameMaking, SameMaking, OurReading(BioOil, "Method B")),
        new CertifiedScale(Stated(BioOil, "the measurement of mass under Equation 4")),
        new PermittedWell(Stated(BioOil, "the footnotes on classes of well")),
        new EndUseProof(Stated(BioOil, "the required records under Equation 4"), isInjected: true),
        new EmissionsComplete(EmittingStep.All, Stated(BioOil, "Table 1 and Equation 7")),
        new UncertaintyStated(Stated(BioOil, "Reporting of Uncertainty")),
    ];
}
