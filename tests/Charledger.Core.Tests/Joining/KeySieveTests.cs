using Charledger.Core.Joining;
using CsCheck;

namespace Charledger.Core.Tests.Joining;

public class KeySieveTests
{
    [Fact]
    public void No_repeated_key_slips_through() =>
        Gen.Int[-200, 200]
            .Array[0, 100]
            .Sample(
                keys =>
                    Assert.Subset(
                        KeySieve.MayRepeat(keys).ToHashSet(),
                        Enumerable
                            .Range(0, keys.Length)
                            .Where(position => keys.Count(key => key == keys[position]) > 1)
                            .ToHashSet()
                    ),
                seed: "000000000001",
                threads: 1
            );

    [Fact]
    public void Most_unique_keys_are_sifted_out() =>
        Assert.InRange(
            KeySieve.MayRepeat(Enumerable.Range(0, 10_000).Select(number => new Id($"D{number}"))).Count,
            0,
            1000
        );
}
