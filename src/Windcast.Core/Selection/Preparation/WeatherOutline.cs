using Windcast.Core.Forecasting;
using Windcast.Core.Weather;

namespace Windcast.Core.Selection.Preparation;

/// <summary>What a <see cref="ProblemPlanner"/> and the quality rules need of some months of one provider's runs.</summary>
/// <param name="Provider">With its runs <see cref="NewestWind">shortened</see>.</param>
/// <param name="LastLeads">Of each whole run, in no order.</param>
internal sealed record WeatherOutline(WeatherProvider Provider, int[] LastLeads)
{
    public static WeatherOutline FromProvider(WeatherProvider provider)
    {
        var waitHours = provider.DelayHours + BestProvider.HoursAhead;
        var shortened = provider.Runs.ToDictionary(farm => farm.Key, farm => NewestWind.Shorten(farm.Value, waitHours));

        return new(provider with { Runs = shortened }, [.. provider.ListLastLeads()]);
    }
}
