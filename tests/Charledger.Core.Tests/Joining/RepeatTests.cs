using Charledger.Core.Joining;
using Charledger.Core.Sources;
using CsCheck;

namespace Charledger.Core.Tests.Joining;

public sealed class RepeatTests
{
    [Fact]
    public void Saying_a_finding_once_loses_no_cause_and_no_tonne() =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[1, 50])
            .Array[1, 60]
            .Sample(
                loads =>
                {
                    var findings = loads.Select(
                        (load, row) =>
                            new RowSource("records/a.csv", null, row + 2).Finding(
                                "held",
                                Severity.Held,
                                $"delivery D{row} names batch X{load.Item1}."
                            ) with
                            {
                                DeliveryId = $"D{row}",
                                ReleasesTco2e = load.Item2,
                            }
                    );

                    var said = Repeats.SaidOnce(findings);

                    Assert.Equal(loads.DistinctBy(load => load.Item1).Count(), said.Count);
                    Assert.Equal(loads.Sum(load => load.Item2), said.Sum(finding => finding.ReleasesTco2e));
                },
                seed: "000000000001",
                threads: 1
            );

    [Fact]
    public void Two_tables_share_the_ids_that_both_have_whatever_batches_they_give() =>
        Gen.Select(Gen.Int[0, 30].Array[1, 20], Gen.Int[0, 30].Array[1, 20])
            .Sample(
                (earlier, later) =>
                {
                    var shared = earlier.Intersect(later).Count();
                    SharedKeys[] expected =
                        shared == 0 ? [] : [new("old", "new", shared, earlier.Except(later).Count())];

                    Assert.Equal(expected, SharedKeys.Among([Table("old", earlier), Table("new", later)]));
                },
                seed: "000000000001",
                threads: 1
            );

    private static FileReading Table(string name, int[] ids) =>
        new(name, "", ReadStatus.Accepted, [])
        {
            Records = new()
            {
                Deliveries = [.. ids.Select(id => new DeliveryRow($"D{id}", name, default, 1, default, EndUse.Soil))],
            },
        };
}
