using Windcast.Core.Regions;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.Ensemble;

/// <summary>The first stage of a further weather provider.</summary>
/// <param name="Series">Those of the ensemble's series that this provider has enough history for.</param>
internal sealed record ProviderStage(string Provider, SeriesId[] Series, WeatherStage Weather);

/// <summary>
/// Networks and boosted trees turn each provider's weather into power. Their forecasts are blended, with rivals' where that
/// helps, and a regression then corrects the blend with the latest measurements.
/// </summary>
/// <param name="Series">Those that had enough history to learn from. Every other array of series is in this order.</param>
/// <param name="Weather">
/// Of the provider with the longest history. Null for a region without weather runs, whose first stage is
/// <paramref name="Cycle"/>.
/// </param>
internal sealed record EnsembleModel(SeriesId[] Series, WeatherStage? Weather, DailyCycle? Cycle, Correction[] Corrections)
    : IErrorScaleModel, IBlendingModel
{
    public const string Name = "ensemble";

    /// <summary>The provider of <see cref="Weather"/>.</summary>
    public string Provider { get; init; } = WeatherProvider.DefaultName;

    public ProviderStage[] OtherProviders { get; init; } = [];

    public string[] Rivals { get; init; } = [];

    /// <summary>Null where there is only one source.</summary>
    public Blend? Blend { get; init; }

    public IEnumerable<string> ProviderNames() =>
        Weather is null ? [] : OtherProviders.Select(one => one.Provider).Prepend(Provider);

    public ShareForecast Predict(RegionView view, int horizon) => PredictWithErrorScales(view, horizon).Shares;

    public ModelOutput PredictWithErrorScales(RegionView view, int horizon)
    {
        IFirstStage[] sources =
        [
            new ProviderFirstStage(Weather is null ? Cycle!.Predict : Weather.Predict, Provider, Series, Series),
            .. OtherProviders.Select(one => new ProviderFirstStage(one.Weather.Predict, one.Provider, one.Series, Series)),
            .. Rivals.Select(rival => new RivalFirstStage(rival, Series, horizon)),
        ];

        var firstStage = Blend is null ? sources[0] : new BlendedFirstStage(sources, Blend, horizon);
        return Forecast(new CaseBuilder(view, Series, firstStage, view.Origin).At(view.Origin), view, horizon);
    }

    /// <summary>
    /// Without a history of the total, the references are scaled by capacity. A reference with no history follows the total.
    /// </summary>
    public ModelOutput Forecast(CorrectionCase[]? cases, RegionView view, int horizon)
    {
        var forecast = ShareForecast.OfTotal(horizon, _ => double.NaN);
        var errorScales = ShareForecast.OfTotal(horizon, _ => 0);
        var disagreements = Blend is null ? null : ShareForecast.OfTotal(horizon, _ => 0);

        double[] Hours(Func<int, double> valueAhead) => [.. Enumerable.Range(1, horizon).Select(valueAhead)];

        foreach (var (index, one) in (cases ?? []).Index())
        {
            forecast[Series[index]] = Hours(ahead => Corrections[index].Apply(one, ahead));
            errorScales[Series[index]] = Hours(ahead => one.FirstStage.ErrorScaleAt(index, view.Origin + ahead));
            disagreements?[Series[index]] = Hours(ahead => one.FirstStage.DisagreementAt(index, view.Origin + ahead));
        }

        if (!Series.Contains(SeriesId.Total))
        {
            forecast[SeriesId.Total] = forecast.GetJoint(view.References, view.Origin);
        }

        foreach (var farm in view.References)
        {
            forecast.TryAdd(farm.Series, forecast.Total);
        }

        return new ModelOutput(view.Origin, forecast, errorScales)
        {
            Disagreements = disagreements,
            Rivals = cases?[0].FirstStage.Rivals ?? [],
        };
    }
}
