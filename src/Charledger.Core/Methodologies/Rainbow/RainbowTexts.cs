namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>The texts that Rainbow's rules are cited from.</summary>
internal static class RainbowTexts
{
    public const string Distributed = "Rainbow distributed biochar";
    public const string Bicrs = "Rainbow BiCRS, biochar application to soils";
    public const string Both = "Rainbow's biochar methodologies";
}
