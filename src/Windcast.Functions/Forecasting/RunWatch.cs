using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Storage.Forecasts;

namespace Windcast.Functions.Forecasting;

internal static class RunWatch
{
    /// <summary>A run counts as late this many hours after its nominal delay.</summary>
    private const int GraceHours = 1;

    /// <summary>For each provider that is late, the run that should have followed its newest, at its usual spacing.</summary>
    public static List<OverdueRun> FindOverdue(Region region, Hour origin) =>
        [.. region.Providers.Select(provider => FindOverdue(provider, origin)).OfType<OverdueRun>()];

    private static OverdueRun? FindOverdue(WeatherProvider provider, Hour origin)
    {
        var runs = provider.RunTimes().Where(run => run <= origin).ToList();

        if (runs.Count == 0)
        {
            return null;
        }

        var expected = runs[^1] + RunSpacing.Measure(runs);
        var due = expected + provider.DelayHours;

        return origin >= due + GraceHours ? new OverdueRun(expected, due) { Provider = provider.Name } : null;
    }
}
