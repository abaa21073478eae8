using System.Security.Cryptography;

namespace Charledger.Intake.Rasters;

/// <summary>One version of the operator's raster.</summary>
internal sealed record SoilMap(string Name, string Sha256, long Length, ReadRange Read)
{
    public static string HashOf(FileStream file) => Convert.ToHexStringLower(SHA256.HashData(file));

    public static SoilMap InFile(FileStream file, string sha256) =>
        new(Path.GetFileName(file.Name), sha256, file.Length, (offset, into) =>
        {
            file.Position = offset;
            file.ReadExactly(into);
        });
}
