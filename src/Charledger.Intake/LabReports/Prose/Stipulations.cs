using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>What all the stipulations of a report give an analyte. Those that disagree give nothing.</summary>
internal sealed class Stipulations
{
    private readonly List<(int Part, Stipulation Said)> all = [];

    public void Add(ReportCell text) => all.AddRange(Stipulation.In(text).Select(said => (text.Part.Number, said)));

    /// <param name="otherwise">The unit that other notes give, which yields only to one for this very analyte.</param>
    public LabTerm? UnitOf(int part, Analyte analyte, LabTerm? otherwise)
    {
        var own = Naming(part, analyte);
        // Moisture in % of dry mass would be taken for that of wet mass.
        if (analyte == Analyte.Moisture && own.Exists(said => said.Basis == LabTerm.Dry))
            return null;
        if (own.Exists(said => said.Unit is not null))
            return Only(own.Select(said => said.Unit)) is var unit && analyte.IsUsuallyIn(unit) ? unit : null;
        // "All in % dry, except moisture" excepts it from the basis, and not from the unit.
        if (own.Exists(said => said is { IsException: true, Basis: null }) && analyte != Analyte.Moisture)
            return otherwise;
        var general = Only(General(part).Select(said => said.Unit));
        var isApt = analyte.IsUsuallyIn(general) && (analyte != Analyte.Moisture || general == LabTerm.Percent);
        return otherwise ?? (isApt ? general : null);
    }

    /// <summary>Only "dry" is asked for, since "as received" on such slight wording could raise the carbon.</summary>
    public bool SayDry(int part, Analyte analyte)
    {
        var own = Naming(part, analyte);
        var apt = own.Exists(said => said.Basis is not null || said is { IsException: true, Unit: null })
            ? own
            : General(part);
        return Only(apt.Select(said => said.Basis)) == LabTerm.Dry;
    }

    public LabTerm? OwnBasisOf(int part, Analyte analyte) => Only(Naming(part, analyte).Select(said => said.Basis));

    /// <summary>The sentence that gives a unit or a basis.</summary>
    public Meaning? Giving(LabTerm term) =>
        all.Select(each => each.Said).FirstOrDefault(said => said.Unit == term || said.Basis == term)?.Source;

    private static LabTerm? Only(IEnumerable<LabTerm?> terms) =>
        terms.OfType<LabTerm>().Distinct().ToList() is [var only] ? only : null;

    private List<Stipulation> Naming(int part, Analyte analyte) =>
        Nearest(part).FindAll(said => said.About.Contains(analyte.Substance()));

    private List<Stipulation> General(int part) => Nearest(part).FindAll(said => said.About.Length == 0);

    private List<Stipulation> Nearest(int part) =>
        (all.FindAll(each => each.Part == part) is [_, ..] onPage ? onPage : all).ConvertAll(each => each.Said);
}
