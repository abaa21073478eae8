using Charledger.Core.Batches;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Acr.Baselines;

/// <summary>
/// The cases, listed under Eq. 19 to 22, in which displaced energy earns nothing. Each reason is a clause.
/// </summary>
internal sealed class Exclusions(JoinedProject project)
{
    private readonly AcrSettings settings = project.Settings.Acr ?? new();
    private readonly string? bioenergy = project
        .Batches.Select(WouldHaveMadeEnergy)
        .FirstOrDefault(reason => reason is not null);

    /// <summary>
    /// An <c>avoided</c> row does not say which energy it displaced, so an exclusion of any kind leaves it out.
    /// </summary>
    public string? OfAnyEnergy => Enum.GetValues<Energy>().Select(Holding).FirstOrDefault(reason => reason is not null);

    /// <summary>An exclusion that holds, or one that the registry has not ruled out.</summary>
    public string? Of(Energy energy) => Holding(energy) ?? Undecided(energy);

    /// <summary>
    /// Bioenergy is the protocol's default, so each batch's feedstock must be shown to have had another fate.
    /// </summary>
    private static string? WouldHaveMadeEnergy(Batch batch) =>
        batch.Feedstocks.Find(row => row.Fate is Fate.Bioenergy or Fate.Other) switch
        {
            { Fate: Fate.Bioenergy } row =>
                $"some of the project's feedstock would have made energy anyway ({row.Source})",
            { } row =>
                $"a feedstock with the fate \"other\" counts as bioenergy until its fate is given ({row.Source})",
            null when batch.Feedstocks.Count == 0 =>
                $"the feedstock of batch {batch.Id} counts as bioenergy until a row of feedstocks shows another fate",
            _ => null,
        };

    private string? Holding(Energy energy) =>
        energy switch
        {
            _ when bioenergy is not null => bioenergy,

            _ when settings.Regulated?.Contains(energy) == true =>
                $"the emissions of {energy.Word()} are regulated where the project is (acr.regulated)",
            Energy.Electricity when settings.AnnexOne == true =>
                "displaced electricity is not counted in an Annex I country (acr.annexOne)",
            Energy.Electricity when settings.SellsCertificates == true =>
                "certificates are claimed on the project's electricity (acr.sellsCertificates)",
            _ => null,
        };

    private string? Undecided(Energy energy)
    {
        List<string> unset = [];
        if (settings.Regulated is null)
            unset.Add("acr.regulated");
        if (energy == Energy.Electricity && settings.AnnexOne is null)
            unset.Add("acr.annexOne");
        if (energy == Energy.Electricity && settings.SellsCertificates is null)
            unset.Add("acr.sellsCertificates");
        return unset.Count == 0
            ? null
            : $"the registry has yet to set {string.Join(", ", unset.Select(SettingLabels.Place))}";
    }
}
