using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Tests.Quality;

/// <summary>One farm's history. Hours are counted from <see cref="Start"/>.</summary>
internal sealed record MadeMeter(double[] PowerMw)
{
    public const string Id = "hill";

    public static Hour Start { get; } = Hour.Parse("2026-03-01");

    public double CapacityMw { get; init; } = 50;

    public double[] MeasuredWind { get; init; } = [];

    public WindRun[] Runs { get; init; } = [];

    /// <summary>Runs at 00 and 12, 48 hours long, from a day before the start. The speed is by run and by hour.</summary>
    public static WindRun[] Forecasts(int hours, Func<int, int, double> speed, int height = 100) =>
    [
        .. from run in Enumerable.Range(-2, (hours / 12) + 3).Select(number => 12 * number)
           let speeds = Enumerable.Range(0, 49).Select(lead => (float)speed(run, run + lead)).ToArray()
           select new WindRun(Start + run, [new WindLevel(height, speeds, new float[speeds.Length])]),
    ];

    /// <summary>Between 20 and 30 MW, and never level.</summary>
    public static double[] Healthy(int hours) => [.. Enumerable.Range(0, hours).Select(hour => 20 + (hour * 3.7 % 10))];

    public static double[] Times(int hours, params double[] pattern) =>
        [.. Enumerable.Range(0, hours).Select(hour => pattern[hour % pattern.Length])];

    public MadeMeter InWind(double speed, int height = 100) =>
        this with { Runs = Forecasts(PowerMw.Length, (_, _) => speed, height) };

    public Region ToRegion(string series = Id) => new(
        new RegionDefinition("made", new RegionSettings(), [new Farm(Id, CapacityMw)]),
        new Dictionary<string, Measurements> { [series] = new(new(Start, PowerMw), new(Start, MeasuredWind)) },
        new Dictionary<string, WindRun[]> { [Id] = Runs });
}
