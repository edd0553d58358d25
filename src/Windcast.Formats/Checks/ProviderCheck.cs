using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Formats.Checks;

/// <summary>One weather provider's runs.</summary>
/// <param name="Farms">How many farms it has runs for.</param>
/// <param name="Runs">How many run times it has.</param>
/// <param name="Heights">In metres.</param>
/// <param name="LastLead">In hours: the most common last lead of its runs.</param>
internal sealed record ProviderCheck(
    string Name, int DelayHours, int Farms, int Runs, Hour First, Hour Last, IReadOnlyList<int> Heights, int LastLead)
{
    public static ProviderCheck FromProvider(WeatherProvider provider)
    {
        var times = provider.RunTimes().ToList();
        var all = RunsCheck.FromRuns([.. provider.Runs.Values.SelectMany(runs => runs)], 0)!;

        return new(
            provider.Name, provider.DelayHours, provider.Runs.Count, times.Count, times[0], times[^1], all.Heights, all.LastLead);
    }
}

/// <summary>One rival's forecasts.</summary>
/// <param name="Series">The farms that it forecasts, and <c>total</c>.</param>
/// <param name="Issues">How many times it issued.</param>
/// <param name="ReachHours">The most hours that an issue looks ahead.</param>
internal sealed record RivalCheck(
    string Name, IReadOnlyList<string> Series, int Issues, DateTimeOffset First, DateTimeOffset Last, int ReachHours)
{
    public static RivalCheck FromRival(Rival rival)
    {
        var issues = rival.Issues.Values.SelectMany(series => series).ToList();
        var times = issues.Select(issue => issue.Issued).Distinct().Order().ToList();
        var reach = issues.Max(issue => issue.PowerMw.Period.To - 1 - Hour.Floor(issue.Issued));

        return new(rival.Name, [.. rival.Issues.Keys], times.Count, times[0], times[^1], reach);
    }
}
