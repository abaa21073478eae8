using Charledger.Core.Charges;
using Charledger.Core.Equations;

namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>Cites the protocol.</summary>
internal static class AcrText
{
    public const string Title = "ACR/IBI Methodology for Biochar Projects";

    public static Citation Stated(string section) => Citation.Stated(Title, section);

    public static Citation OurReading(string section) => Citation.OurReading(Title, section);
}

/// <summary>One of the protocol's equations, and where its tonnes go.</summary>
/// <param name="Numbers">As the protocol numbers it.</param>
internal sealed record AcrEquation(string Numbers, Account Account, string Category)
{
    /// <summary>Our copy of the protocol has lost its formulas. Each was rebuilt from its list of variables.</summary>
    public string Citation => $"{AcrText.Title}, Eq. {Numbers} (rebuilt)";
}
