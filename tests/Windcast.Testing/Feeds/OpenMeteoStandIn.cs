using System.Globalization;
using Windcast.Core.Time;

namespace Windcast.Testing.Feeds;

/// <summary>The Single Runs API, with the limits of its free plan.</summary>
internal sealed class OpenMeteoStandIn
{
    private const int DelayHours = 6;

    private static readonly (string Name, int Seconds, int Calls)[] Limits =
        [("Minutely", 60, 600), ("Hourly", 3600, 5_000), ("Daily", 86_400, 10_000)];

    private readonly Dictionary<string, (long Period, int Calls)> used = [];

    /// <summary>Whether the archive lacks a run.</summary>
    public Func<Hour, bool> Lacks { get; set; } = _ => false;

    /// <summary>Values beyond this lead are null, as while a run is still coming in.</summary>
    public int ReadyHours { get; set; } = int.MaxValue;

    public static StandInReply Error(int status, string reason) => StandInReply.FromJson(new { error = true, reason }, status);

    public StandInReply Answer(StandInRequest request)
    {
        var run = Hour.Parse(request["run"]);
        var sites = Numbers(request["latitude"]).Zip(Numbers(request["longitude"])).ToList();

        if (Count(sites.Count, request.Now) is { } exceeded)
        {
            return Error(429, $"{exceeded} limit exceeded.");
        }

        if (Lacks(run) || (run + DelayHours).Time > request.Now)
        {
            return run.OfDay == 0
                ? Error(400, $"The requested model run is not available. Model: {request["models"]}, run: {run}")
                : new StandInReply(200, "[{\"latitude\":1Unexpected error while streaming data: modelRunUnavailable()");
        }

        var replies = sites.ConvertAll(site => DescribeSite(request, run, site.First, site.Second));
        return StandInReply.FromJson(replies is [var only] ? only : replies);
    }

    private static IEnumerable<double> Numbers(string list) =>
        list.Split(',').Select(number => double.Parse(number, CultureInfo.InvariantCulture));

    private object DescribeSite(StandInRequest request, Hour run, double latitude, double longitude)
    {
        var hours = new Period(run, run + int.Parse(request["forecast_hours"], CultureInfo.InvariantCulture)).Hours().ToList();
        var (unit, factor) = request["wind_speed_unit"] == "ms" ? ("m/s", 1) : ("km/h", 3.6);
        var units = new Dictionary<string, string>();
        var hourly = new Dictionary<string, object> { ["time"] = hours.ConvertAll(hour => hour.Time.ToUnixTimeSeconds()) };

        foreach (var name in request["hourly"].Split(','))
        {
            var isSpeed = name.StartsWith("wind_speed", StringComparison.Ordinal);
            var scale = factor * (name.EndsWith("_10m", StringComparison.Ordinal) ? 0.7 : 1);

            units[name] = isSpeed ? unit : "°";
            hourly[name] = hours.ConvertAll(double? (hour) => hour - run > ReadyHours ? null
                : isSpeed ? Math.Round(scale * MadeWeather.Speed(hour.Time, latitude, longitude), 2)
                : 200 + (hour.Index % 90));
        }

        return new { latitude, longitude, utc_offset_seconds = 0, hourly_units = units, hourly };
    }

    /// <summary>Counts the calls, unless they exceed a limit, whose name is then returned.</summary>
    private string? Count(int calls, DateTimeOffset now)
    {
        lock (used)
        {
            var counts = Limits
                .Select(limit =>
                    (limit, Period: now.ToUnixTimeSeconds() / limit.Seconds, Used: used.GetValueOrDefault(limit.Name)))
                .Select(one => (one.limit, one.Period, Calls: calls + (one.Used.Period == one.Period ? one.Used.Calls : 0)))
                .ToList();
            var exceeded = counts.Where(count => count.Calls > count.limit.Calls)
                .Select(count => count.limit.Name).LastOrDefault();

            if (exceeded is null)
            {
                counts.ForEach(count => used[count.limit.Name] = (count.Period, count.Calls));
            }

            return exceeded;
        }
    }
}
