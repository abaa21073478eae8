using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Loads;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;
using static Charledger.Core.Carbon.StorageConditions.Symbols;

namespace Charledger.Core.Credits;

/// <param name="Tco2e">The tonnes that rest on the input.</param>
/// <param name="SwingTco2e">The most that 20 % more or less of it does to net, with all else as it is.</param>
/// <param name="Minor">Whether that is under 1 % of net.</param>
internal sealed record SensitivityLine(string Name, double Tco2e, double SwingTco2e, bool Minor);

/// <summary>What each kind of input does to a period's net. No limit is applied again, so nothing becomes held.</summary>
internal sealed class Sensitivity
{
    public const double Swing = 0.2;

    private const string Mass = "delivered mass";
    private const string Carbon = "carbon content";

    /// <summary>Each input of a durable fraction, and its conditions with that input multiplied by a factor.</summary>
    private static readonly (
        string Name,
        Variable Symbol,
        Func<StorageConditions, double, StorageConditions> Scaled
    )[] OfDurability =
    [
        ("H/Corg", HCorg, (at, by) =>
            at with
            {
                Batch = at.Batch with { HCorg = new(at.Batch.HCorg!.Value.Value * by) },
            }
        ),
        ("temperature", Temperature, (at, by) => at with { Temperature = new(at.Temperature.Value * by) }),
        ("share of reflectance at 2 % or more", S, (at, by) =>
            With(at, line => line with { RoFraction = Math.Min(1, line.RoFraction * by) })
        ),
        ("residual share of carbon", R, (at, by) =>
            With(at, line => line with { Residual = Math.Min(1, line.Residual * by) })
        ),
    ];

    private readonly OrderedDictionary<string, Effect> ofLoads = [];
    private readonly Dictionary<(Durability, Celsius), (Effect Effect, double Up, double Down)[]> changesInBatch = [];
    private readonly PeriodAccount account;

    public Sensitivity(PeriodAccount account)
    {
        this.account = account;
        if (account.Stored.Value <= 0)
            return;
        foreach (var name in new[] { Mass, Carbon, "durable fraction" })
            EffectOf(name).Add(account.Stored.Value, Swing, -Swing);
        foreach (var stock in account.Delivered)
            AddLoadsOf(stock);
    }

    /// <summary>The largest first.</summary>
    public List<SensitivityLine> All => [.. OfLoads.Concat(OfCharges).OrderByDescending(line => line.SwingTco2e)];

    /// <summary>The inputs that no row states an uncertainty for, so that they only take part in the ranking.</summary>
    public IEnumerable<SensitivityLine> RankedOnly => OfLoads.Where(line => line.Name is not (Mass or Carbon));

    private IEnumerable<SensitivityLine> OfLoads =>
        ofLoads.Select(entry =>
            Line(entry.Key, entry.Value.Tco2e, Math.Max(Math.Abs(entry.Value.Up), Math.Abs(entry.Value.Down)))
        );

    private IEnumerable<SensitivityLine> OfCharges =>
        from due in account.Charges
        where due.Amount.Value > 0 && due.Charge.Account != Account.Avoidance
        group due.Amount.Value by $"{due.Charge.Category} {due.Charge.Account.Word()}" into amounts
        select Line(amounts.Key, amounts.Sum(), Swing * amounts.Sum());

    private static StorageConditions With(StorageConditions at, Func<ReflectanceLine, ReflectanceLine> change) =>
        at with
        {
            Batch = at.Batch with { Reflectance = change(at.Batch.Reflectance!) },
        };

    private SensitivityLine Line(string name, double tco2e, double swing) =>
        new(name, tco2e, swing, Minor: swing < UncertainInput.MinorShare * Math.Abs(account.Net.Value));

    private Effect EffectOf(string name) => ofLoads.TryGetValue(name, out var known) ? known : ofLoads[name] = new();

    private void AddLoadsOf(BatchStock stock)
    {
        changesInBatch.Clear();
        foreach (ref readonly var load in stock.LoadsIn(account.Period))
        {
            if (load.Stored.Value <= 0)
                continue;
            AddWeighing(load, stock);
            foreach (var (effect, up, down) in ChangesOfDurability(load, stock))
                effect.Add(load.Stored.Value, up, down);
        }
    }

    /// <summary>Dry mass is in proportion to the density, and to 1 − moisture.</summary>
    private void AddWeighing(in Load load, BatchStock stock)
    {
        var weighing = stock.Mass.WeighingOf(load.Row);
        if (weighing.DensityTM3 is not null)
            EffectOf("bulk density").Add(load.Stored.Value, Swing, -Swing);
        if (weighing.MoisturePct?.AsFraction is { } moisture)
        {
            var change = Swing * moisture.Value / moisture.Rest.Value;
            EffectOf("moisture").Add(load.Stored.Value, -Math.Min(1, change), change);
        }
    }

    /// <summary>The relative change of F for each of its inputs. A batch's loads at one temperature share theirs.</summary>
    private (Effect Effect, double Up, double Down)[] ChangesOfDurability(in Load load, BatchStock stock)
    {
        var (durability, fraction) = (load.Durability!, load.DurableFraction.Value);
        if (changesInBatch.TryGetValue((durability, load.Temperature), out var known))
            return known;

        var conditions = new StorageConditions(stock.AssessedFor(account.Period).MakeUpOf(load.Row), load.Temperature);
        return changesInBatch[(durability, load.Temperature)] = [
            .. from input in OfDurability
            where durability.Uses(input.Symbol)
            select (
                EffectOf(input.Name),
                ChangeAt(input.Scaled(conditions, 1 + Swing)),
                ChangeAt(input.Scaled(conditions, 1 - Swing))
            ),
        ];

        double ChangeAt(StorageConditions changed) => durability.Bounded.ValueFor(changed) / fraction - 1;
    }

    /// <summary>The tonnes that rest on an input, and how they change with more and with less of it.</summary>
    private sealed class Effect
    {
        public double Tco2e { get; private set; }

        public double Up { get; private set; }

        public double Down { get; private set; }

        public void Add(double tco2e, double up, double down) =>
            (Tco2e, Up, Down) = (Tco2e + tco2e, Up + tco2e * up, Down + tco2e * down);
    }
}
