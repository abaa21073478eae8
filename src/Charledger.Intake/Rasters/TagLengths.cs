using System.Numerics;

namespace Charledger.Intake.Rasters;

/// <summary>
/// LibTiff makes room for a tag's values before it reads them, so one damaged count can take gigabytes.
/// </summary>
internal static class TagLengths
{
    /// <summary>Far more than a raster's overviews. It ends a chain that loops.</summary>
    private const int MostDirectories = 64;

    /// <exception cref="UnusableRasterException">A tag has more values than the file has bytes.</exception>
    public static void Check(RasterBytes bytes)
    {
        var isBig = bytes.StartsWith("II+\0"u8);
        var isBigEndian = bytes.StartsWith("MM\0*"u8);
        if (!isBig && !isBigEndian && !bytes.StartsWith("II*\0"u8))
            return;

        // An entry is its tag and type, in four bytes, then a count and a value of one word each.
        var (word, entriesSize) = isBig ? (8, 8) : (4, 2);
        var directory = NumberAt(word, word);
        for (var seen = 0; directory > 0 && seen < MostDirectories; seen++)
        {
            var entry = directory + entriesSize;
            for (var left = NumberAt(directory, entriesSize); left > 0; left--, entry += 4 + (2 * word))
                NumberAt(entry + 4, word);
            directory = NumberAt(entry, word);
        }

        // Counts and offsets alike must lie within the file.
        long NumberAt(long offset, int size)
        {
            var digits = bytes.At(offset, size);
            var number = new BigInteger(digits, isUnsigned: true, isBigEndian);
            return digits.Length == size && number <= bytes.Length
                ? (long)number
                : throw new UnusableRasterException("the file is damaged");
        }
    }
}
