using Windcast.Core.Regions;
using Windcast.Core.Weather;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Checks;

/// <summary>Warnings about a region's weather providers and rivals.</summary>
internal static class ProviderWarnings
{
    /// <summary>Applies a rule about weather to each provider alone. Where there are several, its warnings name them.</summary>
    public static IEnumerable<string> ForEach(Region region, Func<Region, IEnumerable<string>> rule) =>
        region.Providers.Count <= 1
            ? rule(region)
            : from provider in region.Providers
              from warning in rule(region.With(providers: [provider]))
              select $"Provider {CellText.Quote(provider.Name)}: {warning}";

    public static IEnumerable<string> Find(Region region)
    {
        var definition = region.Definition;
        var unused = (definition.Settings.Providers?.Keys ?? [])
            .Except(region.Providers.Select(provider => provider.Name), WeatherProvider.NameComparer);

        if (CellText.List(unused) is { Length: > 0 } names)
        {
            yield return $"region.json has providers that no run belongs to: {names}. Check their names and their \"files\".";
        }

        foreach (var rival in region.Rivals.Where(rival => !rival.Issues.ContainsKey(SeriesId.Total.Name)))
        {
            if (definition.UnmeteredMw > 0 || definition.Farms.Any(farm => !rival.Issues.ContainsKey(farm.Id)))
            {
                yield return $"The rival {CellText.Quote(rival.Name)} forecasts neither 'total' nor all of the region's "
                    + "capacity, so it cannot be scored on the total.";
            }
        }
    }
}
