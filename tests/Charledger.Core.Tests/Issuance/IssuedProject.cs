using Charledger.Core.Issuance;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;

namespace Charledger.Core.Tests.Issuance;

/// <summary>An invented project of one batch and four yearly periods from 2021, with its ledger. Its statements come from the real calculation.</summary>
internal sealed class IssuedProject
{
    public const int Periods = 4;

    private static readonly DateOnly Start = new(2021, 1, 1);
    private static readonly DateTimeOffset Now = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // 75 % carbon × F of 0.8 × 44/12 is 2.2 t CO2e for each dry tonne at 1000 years, and 2 credits after the discount of 1/11.
    private static readonly Dictionary<LabKey, double> Values = new()
    {
        [LabKey.COrgPct] = 75,
        [LabKey.HCorg] = 0.3,
        [LabKey.RoFraction] = 0.8,
        [LabKey.ResidualFraction] = 1,
        [LabKey.RoCount] = 500,
    };

    public double[] DeliveredDryT { get; set; } = new double[Periods];

    public double[] EmittedT { get; set; } = new double[Periods];

    public double[] AvoidedT { get; set; } = new double[Periods];

    public int[] Durabilities { get; set; } = [1000, 1000, 1000, 1000];

    public double BufferPct { get; set; }

    public Dictionary<int, byte[]> Files { get; } = [];

    public Ledger Ledger => LedgerChain.Check("mill", Files, null).Ledger;

    public ProjectSettings Settings =>
        new(
            "mill",
            "rainbow-bicrs-biochar",
            Start,
            [
                .. Durabilities.Select(
                    (years, index) => new PeriodSettings($"Y{index + 1}", Start.AddYears(index + 1).AddDays(-1), years)
                ),
            ],
            BufferPct
        )
        {
            DiscountPct = 100.0 / 11,
        };

    public ProjectCalculation Calculation(ProjectSettings? settings = null, RecordSet? more = null) =>
        ProjectCalculation.Of(
            settings ?? Settings,
            [
                new FileReading("records/all.xlsx", "", ReadStatus.Accepted, []) { Records = Records() },
                new FileReading("records/more.xlsx", "", ReadStatus.Accepted, []) { Records = more },
                new FileReading("labs/lab/report.csv", "", ReadStatus.Accepted, [])
                {
                    Report = new(
                        ReadStatus.Accepted,
                        [
                            new(
                                "S",
                                null,
                                ReadStatus.Accepted,
                                Values.ToDictionary(value => value.Key, value => new LabValue(value.Value, "", ""))
                            ),
                        ],
                        []
                    ),
                },
            ]
        );

    public LedgerEntry IssueNext()
    {
        var statements = IssuanceRules.StatementsToIssue(
            Ledger,
            Calculation(),
            $"Y{Ledger.Issuances.Count + 1}",
            DateOnly.FromDateTime(Now.Date)
        );
        Assert.Null(statements.Refusal);
        return Append(Ledger.Issuing(statements.Value!, "statement", "registry@example.org", Now));
    }

    public IReadOnlyList<Debt> Debts() => Debt.AllOf(Ledger, [.. Calculation().Statements().Select(PeriodCredits.Of)]);

    public LedgerEntry Reverse(string period, long tonnes) =>
        Append(Ledger.Reversing(new(period, tonnes, "A fire."), "registry@example.org", Now));

    private LedgerEntry Append(LedgerEntry entry)
    {
        Files.Add(entry.Number, SealedEntry.Seal(entry).File);
        return entry;
    }

    private RecordSet Records() =>
        new()
        {
            Labs = [new("lab", "Laboratory", "ISO 17025", Start, null)],
            Batches = [new("B", "P", Start, Start, 100_000, AmountUnit.DryTonne)],
            Samples = [new("S", "B", Start)],
            Deliveries =
            [
                .. DeliveredDryT.Select(
                    (mass, year) =>
                        new DeliveryRow($"D{year}", "B", Start.AddYears(year), mass, AmountUnit.DryTonne, EndUse.Soil)
                        {
                            SoilTempC = 15,
                        }
                ),
            ],
            Emissions = [.. Emissions(Category.Operations, EmittedT), .. Emissions(Category.Avoided, AvoidedT)],
        };

    private static IEnumerable<EmissionRow> Emissions(Category category, double[] tonnes) =>
        tonnes.Select(
            (quantity, year) =>
                new EmissionRow($"{category}{year}", Start.AddYears(year), category, quantity)
                {
                    Unit = "t",
                    FactorKg = 1000,
                }
        );
}
