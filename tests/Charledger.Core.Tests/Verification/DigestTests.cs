using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Verification;
using CsCheck;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Verification;

public class DigestTests
{
    private const string Seed = "000000000001";

    private static readonly Func<DeliveryRow, DeliveryRow>[] ChangesOfNoFigure =
    [
        load => load with { Recipient = "Another farm" },
        load => load with { Ticket = "T-other" },
        load => load with { Date = load.Date.AddDays(1) },
        load => load with { Latitude = 0, Longitude = 0 },
        load => load with { Evidence = "ticket.jpg" },
    ];

    [Fact]
    public void The_digest_of_the_same_files_stays_until_its_version_is_raised() =>
        Assert.StartsWith("v1-4b4f35f0e9a88ee95066308c41828c0a", DigestOf(Small()).Text);

    [Fact]
    public void Moving_rows_and_adding_those_of_later_periods_changes_nothing() =>
        RandomProjects.Each(
            (project, random) =>
            {
                var before = DigestOf(project);
                var stocked = project.Rows.OfType<BatchRow>().First().BatchId.Text;
                project
                    .Batch("later", "2026-02-01", 70, 71, 72)
                    .Add(DeliveryRow("late", "later", "2026-03-01", 5), DeliveryRow("rest", stocked, "2026-03-01", 1))
                    .Add(
                        EmissionRow("bill", "2026-03-01", 9),
                        EmissionRow("char", "2026-03-01", 2) with
                        {
                            BatchId = "later",
                        }
                    );
                Row[] rows = [.. project.Rows];
                random.Shuffle(rows);
                project.Rows.Clear();
                project.Add(rows);

                Assert.Equal(before.Parts, DigestOf(project).Parts);
            }
        );

    [Fact]
    public void Any_cell_of_a_load_counts_although_no_figure_moves() =>
        Gen.Select(Gen.Int[0, 2], Gen.Int[0, ChangesOfNoFigure.Length - 1])
            .Sample(
                (load, change) =>
                    Assert.Equal(
                        ["deliveries"],
                        ChangedParts(Small, project => Replace(project, load, ChangesOfNoFigure[change]))
                    ),
                seed: Seed,
                threads: 1
            );

    [Fact]
    public void Any_change_to_a_lab_value_counts_however_small() =>
        Gen.Double[1e-9, 5]
            .Sample(
                more => Assert.Contains("samples", ChangedParts(Small, project => Retest(project, "B-0", 80 + more))),
                seed: Seed,
                threads: 1
            );

    [Fact]
    public void A_pools_samples_count_for_a_batch_that_is_estimated_from_them()
    {
        static ProjectSketch Estimated() =>
            Isometric(methodB: true)
                .Established()
                .Batch("B", "2025-02-01")
                .Add(DeliveryRow("D", "B", "2025-03-01", 10));

        Assert.Contains("pools", ChangedParts(Estimated, project => Retest(project, "E3-1", 80 + 1e-9)));
    }

    [Fact]
    public void A_charge_counts_with_its_own_row_and_that_of_its_factor()
    {
        Assert.Equal(
            ["charges"],
            ChangedParts(Small, project =>
                Replace<EmissionRow>(project, 0, row => row with { Date = row.Date.AddDays(1) })
            )
        );
        Assert.Equal(
            ["charges"],
            ChangedParts(Small, project => Replace<FactorRow>(project, 0, row => row with { Citation = "Hearsay" }))
        );
    }

    [Fact]
    public void A_scales_certificate_counts_but_not_its_renewal()
    {
        static string With(params InstrumentRow[] certificates)
        {
            var project = Small();
            Replace<DeliveryRow>(project, 0, load => load with { ScaleId = "S" });
            project.Files.Add(Table("records/scales.csv", []) with { Records = new() { Instruments = certificates } });
            return DigestOf(project).Text;
        }

        var first = new InstrumentRow("S", "weighbridge", NewYear, Day("2025-06-30"));

        Assert.Equal(With(first), With(first, new("S", "weighbridge", Day("2025-07-01"), Day("2026-06-30"))));
        Assert.NotEqual(With(first), With(first with { Certificate = "Another" }));
    }

    [Fact]
    public void Evidence_counts_by_its_content_and_only_where_a_row_of_the_period_names_it()
    {
        static ProjectSketch With(params (string Path, string Sha256)[] files)
        {
            var project = Small();
            Replace<DeliveryRow>(project, 0, load => load with { Evidence = "ticket.jpg" });
            project.Files.AddRange(files.Select(file => FileReading.OfEvidence(file.Path, file.Sha256)));
            return project;
        }

        var digest = DigestOf(With(("evidence/ticket.jpg", "11"))).Text;

        Assert.Equal(digest, DigestOf(With(("evidence/june/ticket.jpg", "11"), ("evidence/july.jpg", "22"))).Text);
        Assert.NotEqual(digest, DigestOf(With(("evidence/ticket.jpg", "22"))).Text);
        Assert.NotEqual(digest, DigestOf(With()).Text);
    }

    [Fact]
    public void A_column_that_a_later_release_adds_counts_only_once_it_is_filled_in()
    {
        var plain = Fingerprints.Of(new Released("D1"));
        Extended[] filled = [new("D1") { Scale = "S" }, new("D1") { Depth = 0 }, new("D1") { Sealed = true }];

        Assert.Equal(plain, Fingerprints.Of(new Extended("D1") { Scale = "", Note = "" }));
        Assert.Distinct(filled.Select(row => Fingerprints.Of(row)).Append(plain));
    }

    private static ProjectSketch Small() =>
        Bicrs()
            .Batch("B", "2025-01-10", 80)
            .Add([.. Enumerable.Range(0, 3).Select(load => DeliveryRow($"D{load}", "B", "2025-03-01", 10))])
            .Add(new FactorRow("diesel", "L", 2.7, "A supplier's sheet"))
            .Add(new EmissionRow("E", Day("2025-02-01"), Category.Operations, 100) { Unit = "L", FactorId = "diesel" });

    private static PeriodDigest DigestOf(ProjectSketch project)
    {
        var calculation = project.Calculate();
        return PeriodDigest.Of(calculation, calculation.StatementOf(calculation.FindPeriod("H1")!));
    }

    private static IEnumerable<string> ChangedParts(Func<ProjectSketch> make, Action<ProjectSketch> change)
    {
        var changed = make();
        change(changed);
        return DigestOf(changed).Parts.Except(DigestOf(make()).Parts).Select(part => part.Key);
    }

    private static void Replace<TRow>(ProjectSketch project, int index, Func<TRow, TRow> change)
        where TRow : Row
    {
        var row = project.Rows.OfType<TRow>().ElementAt(index);
        project.Rows[project.Rows.IndexOf(row)] = change(row);
    }

    private static void Retest(ProjectSketch project, string sample, double carbon)
    {
        var path = $"labs/north/{sample}.csv";
        project.Files.RemoveAll(file => file.Path == path);
        project.Report(
            path,
            Result(sample, (LabKey.COrgPct, carbon), (LabKey.CAsReceivedPct, 80), (LabKey.HCorg, 0.4))
        );
    }

    private sealed record Released(Id DeliveryId) : Row;

    private sealed record Extended(Id DeliveryId) : Row
    {
        public Id Scale { get; init; }

        public string? Note { get; init; }

        public double? Depth { get; init; }

        public bool Sealed { get; init; }

        public Percent Share { get; init; }

        public IReadOnlyList<string> Wells { get; init; } = [];
    }
}
