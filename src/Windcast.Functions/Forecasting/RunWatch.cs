using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Storage.Forecasts;

namespace Windcast.Functions.Forecasting;

internal static class RunWatch
{
    /// <summary>A run counts as late this many hours after its nominal delay.</summary>
    private const int GraceHours = 1;

    private const int DefaultSpacingHours = 12;
    private const int RunsCompared = 10;

    /// <summary>For each provider that is late by now, the run that should have followed its newest, at its usual spacing.</summary>
    public static List<OverdueRun> FindOverdue(Region region, Hour origin) =>
        [.. region.Providers.Select(provider => FindOverdue(provider, origin)).OfType<OverdueRun>()];

    private static OverdueRun? FindOverdue(WeatherProvider provider, Hour origin)
    {
        var runs = provider.RunTimes().Where(run => run <= origin).TakeLast(RunsCompared).ToList();

        if (runs.Count == 0)
        {
            return null;
        }

        var spacings = runs.Zip(runs.Skip(1), (earlier, later) => later - earlier).Order().ToList();
        var expected = runs[^1] + (spacings.Count == 0 ? DefaultSpacingHours : spacings[(spacings.Count - 1) / 2]);
        var due = expected + provider.DelayHours;

        return origin >= due + GraceHours ? new OverdueRun(expected, due) { Provider = provider.Name } : null;
    }
}
