using Windcast.Core.Weather;

namespace Windcast.Core;

/// <summary>The wind that one run of a weather model forecast for one farm, at one height.</summary>
/// <param name="time">The run's own time, not when it arrived.</param>
/// <param name="speed">In m/s, hour by hour from the run's time (lead 0), with NaN for a gap.</param>
public sealed class WeatherRun(DateTimeOffset time, IReadOnlyList<double> speed)
{
    /// <summary>The run's own time, not when it arrived.</summary>
    public DateTimeOffset Time => time;

    /// <summary>In m/s, hour by hour from lead 0.</summary>
    public IReadOnlyList<double> Speed => speed;

    /// <summary>The degrees that the wind comes from, one for each speed; null if they are not known.</summary>
    public IReadOnlyList<double>? Direction { get; init; }

    /// <summary>In metres; 100 unless set.</summary>
    public int Height { get; init; } = WindRun.HubHeight;

    /// <summary>The weather model or vendor that it is from. Runs that name none are those of <c>default</c>.</summary>
    public string? Provider { get; init; }
}
