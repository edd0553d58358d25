using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Uncertainty;

/// <summary>What a model said at one origin.</summary>
/// <param name="Doubts">
/// For each hour, a figure that grows with the error to be expected, in any unit. Most models have none.
/// </param>
internal sealed record ModelOutput(Hour Origin, ShareForecast Shares, ShareForecast? Doubts = null)
{
    public static ModelOutput Of(IForecastModel model, RegionView view, int horizon) =>
        model is IDoubtingModel doubting
            ? doubting.PredictWithDoubts(view, horizon)
            : new(view.Origin, model.Predict(view, horizon));

    /// <summary>Null for a series that is not forecast.</summary>
    public SeriesOutput? For(SeriesId series) =>
        Shares.TryGetValue(series, out var shares) ? new SeriesOutput(Origin, shares, Doubts?.GetValueOrDefault(series)) : null;
}

/// <summary>What a model said of one series. Index 0 is one hour ahead, and NaN marks an hour that it did not cover.</summary>
internal sealed record SeriesOutput(Hour Origin, double[] Shares, double[]? Doubts = null);

/// <summary>A model that can tell which of its hours are the less certain.</summary>
internal interface IDoubtingModel : IForecastModel
{
    ModelOutput PredictWithDoubts(RegionView view, int horizon);
}

/// <summary>
/// A kind whose training yields out-of-sample forecasts anyway, so that it need not be trained twice to find its errors.
/// </summary>
internal interface ICrossValidatedKind : IModelKind
{
    /// <param name="mostOrigins">How many out-of-sample forecasts to give at most.</param>
    (IForecastModel Model, IReadOnlyList<ModelOutput> OutOfSample) TrainAndValidate(TrainingTask task, int mostOrigins);
}
