using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>
/// Networks and boosted trees turn the weather into power; a regression then corrects that with the latest measurements.
/// </summary>
/// <param name="Series">Those that had enough history to learn from. Every other array of series is in this order.</param>
/// <param name="Weather">Null for a region without weather runs, whose first stage is <paramref name="Cycle"/>.</param>
internal sealed record EnsembleModel(SeriesId[] Series, WeatherStage? Weather, DailyCycle? Cycle, Correction[] Corrections)
    : IErrorScaleModel
{
    public const string Name = "ensemble";

    public ShareForecast Predict(RegionView view, int horizon) => PredictWithErrorScales(view, horizon).Shares;

    public ModelOutput PredictWithErrorScales(RegionView view, int horizon)
    {
        FirstStageSource source = Weather is null ? Cycle!.Predict : Weather.Predict;
        return Forecast(new CaseBuilder(view, Series, source, view.Origin).At(view.Origin), view, horizon);
    }

    /// <summary>
    /// Without a history of the total, the references are scaled by capacity; a reference with none follows the total.
    /// </summary>
    public ModelOutput Forecast(CorrectionCase[]? cases, RegionView view, int horizon)
    {
        var forecast = ShareForecast.OfTotal(horizon, _ => double.NaN);
        var errorScales = ShareForecast.OfTotal(horizon, _ => 0);

        foreach (var (index, situation) in (cases ?? []).Index())
        {
            forecast[Series[index]] =
            [
                .. Enumerable.Range(1, horizon).Select(ahead => Corrections[index].Apply(situation, ahead)),
            ];
            errorScales[Series[index]] =
                [.. Enumerable.Range(1, horizon).Select(ahead => situation.FirstStage.ErrorScaleAt(index, view.Origin + ahead))];
        }

        if (!Series.Contains(SeriesId.Total))
        {
            forecast[SeriesId.Total] = forecast.JointOf(view.References, view.Origin);
        }

        foreach (var farm in view.References)
        {
            forecast.TryAdd(farm.Series, forecast.Total);
        }

        return new ModelOutput(view.Origin, forecast, errorScales);
    }
}
