using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models;

/// <summary>A model's forecast from one origin.</summary>
/// <param name="ErrorScales">
/// For each hour, a figure that grows with the error to be expected, in any unit. Most models have none.
/// </param>
internal sealed record ModelOutput(Hour Origin, ShareForecast Shares, ShareForecast? ErrorScales = null)
{
    /// <summary>For each hour, how far the sources of a blend lie apart, as an angle. Null where nothing is blended.</summary>
    public ShareForecast? Disagreements { get; init; }

    /// <summary>The rivals whose forecasts are blended in.</summary>
    public IReadOnlyList<string> Rivals { get; init; } = [];

    /// <summary>The hours since a weather run was last due. The model's errors grow with them.</summary>
    public int RunAge { get; init; }

    public static ModelOutput Predict(IForecastModel model, RegionView view, int horizon) =>
        model is IErrorScaleModel scaling
            ? scaling.PredictWithErrorScales(view, horizon)
            : new(view.Origin, model.Predict(view, horizon));

    /// <summary>Null for a series that is not forecast.</summary>
    public SeriesOutput? For(SeriesId series) => Shares.TryGetValue(series, out var shares)
        ? new(Origin, shares, ErrorScales?.GetValueOrDefault(series), Disagreements?.GetValueOrDefault(series), RunAge)
        : null;
}

/// <summary>A model's forecast of one series. Index 0 is one hour ahead, and NaN marks an hour that it did not cover.</summary>
internal sealed record SeriesOutput(
    Hour Origin, double[] Shares, double[]? ErrorScales = null, double[]? Disagreements = null, int RunAge = 0);
