using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Forecasting;

/// <summary>Which model to train, on what was known at <paramref name="Until"/>.</summary>
internal sealed record TrainingOptions(string Model, ModelInputs Inputs, Hour Until)
{
    /// <summary>By default, the last quarter of the history is for validation.</summary>
    public Hour? ValidateFrom { get; init; }

    public int Horizon { get; init; } = Forecast.DefaultHorizon;

    public int Seed { get; init; } = 1;

    /// <summary>Settings that only some models have.</summary>
    public IReadOnlyDictionary<string, string> ModelOptions { get; init; } = new Dictionary<string, string>();
}
