using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>A project earns for seven years, which we count from its start.</summary>
internal sealed class CreditingPeriod(Citation source)
    : Requirement("crediting-period", source),
        ILoadCheck,
        IChargeCheck
{
    public static Parameter Years { get; } =
        new(
            "Crediting_years",
            7,
            "years",
            "The crediting period, from the project's start",
            AcrText.Stated("section 3.2")
        );

    public override string Title => "Crediting period";

    public override string Rule => $"A load or a baseline is dated within {Years} years of the project's start.";

    public override string Remedy =>
        "Correct its date if that is wrong. If the crediting period was renewed, registry staff can waive this.";

    public override Consequence Consequence => Consequence.LeftOut;

    public override RecordKind MendedIn => RecordKind.Deliveries;

    public override IReadOnlyList<string> Replaces => ["crediting-period-over"];

    public Func<CheckedLoad, Shortfall?> LoadCheckIn(JoinedProject project)
    {
        var lastDay = LastDayOf(project.Settings);
        var late = new Shortfall(this, $"a date after {lastDay.Iso()}");
        return load => load.Row.Date > lastDay ? late : null;
    }

    /// <summary>A baseline that is earned with its loads is left out with them.</summary>
    public Shortfall? Check(Charge charge, ProjectSettings settings)
    {
        DateOnly? day = charge.Timing switch
        {
            OnDate timing => timing.Date,
            AsCredited timing => timing.Last,
            _ => null,
        };
        return charge.Account == Account.Baseline && day > LastDayOf(settings)
            ? new(this, $"baselines after {LastDayOf(settings).Iso()}")
            : null;
    }

    private static DateOnly LastDayOf(ProjectSettings settings) => new ProjectYear(Years.Count, settings.Start).Last;
}
