using System.Text;

namespace Charledger.Core.Sources;

internal static class FileNames
{
    /// <summary>With each accented letter as one character. A Mac writes a letter and its accent as two.</summary>
    public static string Composed(string name) =>
        Ascii.IsValid(name) ? name : string.Concat(name.EnumerateRunes().Where(IsCharacter)).Normalize();

    /// <summary>Normalizing throws on this one.</summary>
    private static bool IsCharacter(Rune rune) => rune.Value != 0xFFFE;
}
