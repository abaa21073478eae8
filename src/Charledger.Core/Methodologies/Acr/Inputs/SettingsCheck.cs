using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;

namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>What is wrong with the parameters that <c>project.json</c> states under <c>acr</c>.</summary>
internal static class SettingsCheck
{
    public static IEnumerable<string> Faults(AcrSettings settings)
    {
        var ofFeedstocks = settings.Feedstocks?.SelectMany(each => Faults(each.Value, $"acr.feedstocks.{each.Key}"));
        return Faults(settings, "acr").Concat(ofFeedstocks ?? []);
    }

    private static IEnumerable<string> Faults(BaselineSettings settings, string place) =>
        settings
            .Parameters?.Select(each => Fault(each.Key, each.Value, $"{place}.parameters.{each.Key}"))
            .OfType<string>()
        ?? [];

    private static string? Fault(string key, StatedValue stated, string place)
    {
        if (AcrParameters.All.FirstOrDefault(known => known.Key == key) is not { } parameter)
        {
            var keys = string.Join(", ", AcrParameters.All.Select(known => known.Key));
            return $"the key {place} is unknown. The keys here are {keys}.";
        }

        double[] values = [stated.Value, .. stated.From?.Values ?? []];
        if (!values.All(value => value >= 0 && value <= parameter.Most))
            return $"{place} must be from 0 to {parameter.Most.Show()} ({parameter.Unit}).";
        if (string.IsNullOrWhiteSpace(stated.Source))
            return $"{place}.source is empty. Say where the value comes from.";
        return null;
    }
}
