namespace Charledger.Core.Methodologies.Isometric;

/// <summary>The texts that Isometric's rules are cited from.</summary>
internal static class IsometricTexts
{
    public const string Biochar = "Isometric Biochar Production and Storage";
    public const string BioOil = "Isometric Bio-oil Geological Storage";
    public const string Both = "Isometric's biochar and bio-oil protocols";

    /// <summary>
    /// The biochar protocol leaves durability to this module. Its equations are cited by subject, and its
    /// requirements by the sections of version 1.3.
    /// </summary>
    public const string SoilModule = "Isometric's module on biochar storage in soil";

    public const string Standard = "Isometric Standard";
}
