using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Evaluation;

internal enum Origins
{
    Hourly,

    /// <summary>One origin for each weather run, at the hour when it arrives.</summary>
    Runs,
}

internal enum Retrain
{
    Never,
    Weekly,

    /// <summary>On the first of each calendar month.</summary>
    Monthly,
}

internal sealed record BacktestOptions(IReadOnlyList<string> Models)
{
    public Hour? ValidateFrom { get; init; }

    public Hour? TestFrom { get; init; }

    /// <summary>Origins lie before this.</summary>
    public Hour? TestTo { get; init; }

    /// <summary>By default, the runs where the region has any.</summary>
    public Origins? Origins { get; init; }

    public int Horizon { get; init; } = Forecast.DefaultHorizon;

    public int StepMinutes { get; init; } = Forecast.MinutesPerHour;

    /// <summary>The weather providers to use; by default all.</summary>
    public IReadOnlyList<string>? Providers { get; init; }

    public IReadOnlyList<string>? Reference { get; init; }

    public bool UseOnline { get; init; } = true;

    /// <summary>By default, as region.json says.</summary>
    public WeatherScope? Weather { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>How many scenarios to draw from each forecast and score. Null for none.</summary>
    public int? Scenarios { get; init; }

    public Retrain Retrain { get; init; }

    public IReadOnlyList<double> Quantiles { get; init; } = Forecast.UsualLevels;

    public IReadOnlyDictionary<string, string> ModelOptions { get; init; } = new Dictionary<string, string>();
}
