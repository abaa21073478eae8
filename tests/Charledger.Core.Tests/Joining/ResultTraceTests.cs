using Charledger.Core.Joining;
using CsCheck;

namespace Charledger.Core.Tests.Joining;

public sealed class ResultTraceTests
{
    private static readonly LabKey[] Keys = [LabKey.COrgPct, LabKey.MoisturePct, LabKey.HydrogenPct, LabKey.CTotalPct];

    private static readonly Gen<Dictionary<LabKey, int>> Values = Gen.Dictionary(
        Gen.Int[0, Keys.Length - 1].Select(index => Keys[index]),
        Gen.Int[1, 2]
    )[1, 3];

    [Fact]
    public void A_result_repeats_another_exactly_where_they_share_a_quantity_and_differ_in_none() =>
        Gen.Select(Values, Values)
            .Sample(
                (first, second) =>
                {
                    var shared = first.Keys.Intersect(second.Keys).ToList();
                    var agree = shared.Count > 0 && shared.All(key => first[key] == second[key]);
                    var trace = ResultTrace.Of(Result("K-02", first));

                    Assert.Equal(agree, ResultTrace.IsRepeatedBy(trace, Result("k-02", second)));
                    Assert.False(ResultTrace.IsRepeatedBy(trace, Result("K-03", second)));
                },
                seed: "000000000001",
                threads: 1,
                iter: 300
            );

    private static LabSample Result(string id, Dictionary<LabKey, int> values) =>
        ProjectSketch.Result(id, [.. values.Select(entry => (entry.Key, (double)entry.Value))]);
}
