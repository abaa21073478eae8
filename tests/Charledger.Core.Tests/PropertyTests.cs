using System.Text.Json;
using Charledger.Core.Joining;
using Charledger.Core.Processes;
using CsCheck;
using MathNet.Numerics.Statistics;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests;

public class PropertyTests
{
    [Fact]
    public void The_order_of_rows_and_files_changes_nothing_and_nor_do_repeats() =>
        RandomProjects.Each(
            (project, random) =>
            {
                Row[] rows = [.. project.Rows, .. project.Rows.Where(_ => random.Next(10) == 0)];
                random.Shuffle(rows);
                FileReading[] files =
                [
                    .. rows.Chunk(rows.Length / 3).Select((part, index) => Table($"records/{index}.csv", part)),
                    .. project.Files,
                ];
                random.Shuffle(files);

                Assert.Equal(Text(project.Calculate()), Text(ProjectCalculation.Of(project.Settings, files)));

                static string Text(ProjectCalculation calculation) =>
                    JsonSerializer.Serialize(
                        calculation.Statements().Select(statement => statement with { Sources = [] })
                    );
            }
        );

    [Fact]
    public void No_batch_delivers_more_than_it_made() =>
        RandomProjects.Each(
            (project, _) =>
            {
                var batches = project
                    .Calculate()
                    .Statements()
                    .SelectMany(statement => statement.Batches)
                    .Where(batch => batch.ProducedT is not null)
                    .GroupBy(batch => batch.Id)
                    .ToList();

                Assert.Contains(batches, lines => lines.Last().StockT == 0);
                Assert.All(batches, lines =>
                    Assert.InRange(
                        lines.Sum(line => line.CreditedT + line.LostT + line.OtherT + line.HeldT),
                        0,
                        lines.First().ProducedT!.Value + 1e-9
                    )
                );
            }
        );

    [Fact]
    public void A_new_emission_row_never_raises_the_net() =>
        RandomProjects.Each(
            (project, random) =>
            {
                var before = project.Calculate().Statements().ToList();

                var after = project.Add(RandomProjects.Emission("new", project, random)).Calculate().Statements();

                Assert.All(before.Zip(after), pair =>
                    Assert.True(pair.Second.Totals.NetTco2e <= pair.First.Totals.NetTco2e)
                );
            }
        );

    [Fact]
    public void An_estimate_never_exceeds_its_winsorized_pools_mean()
    {
        var estimates = 0;
        RandomProjects.Each(
            (project, _) =>
            {
                foreach (
                    var batch in project
                        .Calculate()
                        .Statements()
                        .SelectMany(statement => statement.Batches)
                        .Where(batch => batch.Estimate is not null)
                )
                {
                    estimates++;
                    Assert.True(batch.CarbonPct <= batch.Estimate!.Mean);
                }
            }
        );
        Assert.True(estimates > 100, $"Only {estimates} batches were estimated.");
    }

    [Fact]
    public void No_charge_is_borne_more_than_once() =>
        RandomProjects.Each(
            (project, _) =>
            {
                var calculation = project.Calculate();
                var lines = calculation.Project.Periods.SelectMany(period =>
                    calculation.StatementOf(period, detail: true).Charges!
                );

                Assert.All(lines.GroupBy(line => line.Id), charge =>
                    Assert.InRange(charge.Sum(line => line.Share), 0, 1 + 1e-9)
                );
            }
        );

    [Fact]
    public void A_window_of_running_totals_has_the_statistics_of_its_values() =>
        Gen.Select(Gen.Double[0, 100].Array[0, 50], Gen.Double[0, 100].Array[2, 50])
            .Sample(
                (earlier, window) =>
                {
                    var moments = Moments.Of([.. earlier, .. window]) - Moments.Of(earlier);

                    Assert.Equal(window.Mean(), moments.Mean, 1e-8);
                    Assert.Equal(window.StandardDeviation(), moments.Sigma, 1e-8);
                },
                seed: "0000000000aa",
                iter: 500,
                threads: 1
            );
}
