using Charledger.Core.Methodologies.Common;
using Charledger.Core.Projects;

namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>The registry's answers that a baseline rests on. Its figures are among a statement's parameters.</summary>
internal static class AcrSettingLines
{
    public static IEnumerable<SettingLine> Of(AcrSettings acr)
    {
        var regulated = acr.Regulated switch
        {
            null => "not set",
            [] => "none",
            var kinds => string.Join(", ", kinds.Select(kind => kind.Word())),
        };
        return
        [
            new(
                "acr.annexOne",
                SettingLine.YesOrNo(acr.AnnexOne),
                "Displaced electricity earns only outside an Annex I country."
            ),
            new(
                "acr.sellsCertificates",
                SettingLine.YesOrNo(acr.SellsCertificates),
                "Displaced electricity earns only if no certificates are claimed on it."
            ),
            new("acr.regulated", regulated, "Displaced energy earns only if its emissions are not regulated."),
            .. OfSite("acr", acr),
            .. (acr.Feedstocks?.OrderBy(entry => new Id(entry.Key)).ToList() ?? []).SelectMany(entry =>
                OfSite($"acr.feedstocks.{entry.Key}", entry.Value)
            ),
        ];
    }

    private static IEnumerable<SettingLine> OfSite(string place, BaselineSettings site)
    {
        if (site.Climate is { } climate)
        {
            yield return new(
                $"{place}.climate",
                climate.Word(),
                "It picks the rates at which landfilled feedstock decays."
            );
        }

        if (site.Landfill is { } landfill)
            yield return new($"{place}.landfill", landfill.Word(), "It picks how much of that decay gives methane.");
        if (site.Bioenergy is { } use)
            yield return new($"{place}.bioenergy", use.Word(), "It picks the energy whose loss is charged as leakage.");
    }
}
