using Windcast.Core.Forecasting;
using Windcast.Core.Regions;

namespace Windcast.Core;

/// <summary>What is known of a region as a whole.</summary>
public sealed class FleetOptions
{
    private static readonly RegionSettings Defaults = new();

    /// <summary>The whole region's measured power, used however short it is; null if the total is the farms' sum.</summary>
    public HourlyPower? Total { get; init; }

    /// <summary>Whatever exceeds the farms' sum is capacity that has no meter.</summary>
    public double? CapacityMw { get; init; }

    /// <summary>Announced outages and limits, with every revision, in any order.</summary>
    public IReadOnlyList<AvailabilityNotice> Notices { get; init; } = [];

    /// <summary>How long after its own time a weather run arrives; 5 unless set.</summary>
    public int NwpDelayHours { get; init; } = Defaults.NwpDelayHours;

    /// <summary>By name, the delay of each weather provider whose delay is not <see cref="NwpDelayHours"/>.</summary>
    public IReadOnlyDictionary<string, int> ProviderDelayHours { get; init; } = new Dictionary<string, int>();

    /// <summary>Other people's forecasts, in any order. A backtest scores one as the model <c>rival:NAME</c>.</summary>
    public IReadOnlyList<RivalForecast> Rivals { get; init; } = [];

    /// <summary>Whether the default model may blend rivals in where that helps; true unless set.</summary>
    public bool BlendRivals { get; init; } = true;

    /// <summary>How far ahead models forecast, from 1 to 168; 48 unless set.</summary>
    public int HorizonHours { get; init; } = Forecast.DefaultHorizon;

    /// <summary>How late the power of online farms arrives; 0 unless set.</summary>
    public int OnlineDelayHours { get; init; } = Defaults.OnlineDelayHours;

    /// <summary>How late the total, and the power of other farms, arrives; 24 unless set.</summary>
    public int TotalDelayHours { get; init; } = Defaults.TotalDelayHours;
}
