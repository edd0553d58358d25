using System.Text.Json;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Forecasting;

/// <summary>A trained model with all that turns its output into an issued forecast. The backtest and the service both use it.</summary>
internal sealed class Forecaster(TrainingOptions options, IForecastModel model, Nowcast nowcast, double meanShare)
{
    private const int FormatVersion = 1;

    /// <summary>Past the last hour that the model covers, its distance from climatology shrinks by e in this many hours.</summary>
    private const double FadeHours = 18;

    /// <summary>A wind fleet's usual utilisation, for a region with no history.</summary>
    private const double UsualShare = 0.3;

    public TrainingOptions Options => options;

    public IForecastModel Model => model;

    /// <exception cref="DataException">The region lacks something that the model needs.</exception>
    /// <exception cref="UsageException">The model is unknown.</exception>
    public static Forecaster Train(Region region, TrainingOptions options, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        var kind = ModelCatalog.Named(options.Model);
        var view = RegionView.ForTraining(region, options.Inputs, options.Until);
        var task = new TrainingTask(view, options.ValidateFrom ?? (options.Until - (view.Past.Length / 4)), options.Horizon)
        {
            Seed = options.Seed,
            Options = options.ModelOptions,
            Progress = progress ?? (_ => { }),
            Cancellation = cancellation,
        };

        try
        {
            var mean = view.History(SeriesId.Total).Mean(view.Past);
            return new Forecaster(options with { Model = kind.Name }, kind.Train(task), Nowcast.Fit(view), double.IsNaN(mean) ? UsualShare : mean);
        }
        catch (DataException exception)
        {
            throw new DataException($"Cannot train '{kind.Name}': {exception.Message}", exception);
        }
    }

    /// <summary>For a region that has no trained model yet.</summary>
    public static Forecaster Untrained(ModelInputs inputs, Hour origin) =>
        new(new TrainingOptions("climatology", inputs, origin), new Models.Baselines.Climatology(UsualShare), Nowcast.ByCapacity, UsualShare);

    /// <exception cref="DataException">A later release wrote it.</exception>
    public static Forecaster Load(Stream stream)
    {
        var stored = JsonSerializer.Deserialize<Stored>(stream, JsonFormat.Stored)!;
        var model = stored.Model.Deserialize(ModelCatalog.Named(stored.Options.Model).ModelType, JsonFormat.Stored)!;

        return new Forecaster(stored.Options, (IForecastModel)model, stored.Nowcast, stored.MeanShare);
    }

    public void Save(Stream stream)
    {
        var state = JsonSerializer.SerializeToElement(model, model.GetType(), JsonFormat.Stored);
        JsonSerializer.Serialize(stream, new Stored(FormatVersion, options, state, nowcast, meanShare), JsonFormat.Stored);
    }

    /// <summary>Always gives a whole forecast, whatever is missing. A function of this forecaster and the view alone.</summary>
    /// <param name="view">Made with this forecaster's <see cref="TrainingOptions.Inputs"/>.</param>
    public Forecast Predict(RegionView view, IReadOnlyList<double> levels)
    {
        var shares = model.Predict(view, options.Horizon);
        var run = view.References.Max(farm => view.Runs(farm) is [.., var last] ? last.Time : (Hour?)null);
        var basis = new ForecastBasis(run, shares.Total.Count(double.IsFinite), options.Inputs.References, []);
        var nowcastMw = nowcast.Estimate(view) * view.Definition.CapacityAt(SeriesId.Total, view.Origin);

        SeriesForecast InMegawatts(KeyValuePair<SeriesId, double[]> series)
        {
            double[] capacity = [.. series.Value.Select((_, index) => view.Definition.CapacityAt(series.Key, view.Origin + index + 1))];
            return new SeriesForecast(series.Key, capacity, [.. Fade(series.Value).Zip(capacity, (share, mw) => share * mw)], []);
        }

        return new Forecast(view.Origin, options.Model, [], [.. shares.OrderBy(series => series.Key.Kind).Select(InMegawatts)], nowcastMw, basis);
    }

    private double[] Fade(double[] shares)
    {
        var last = meanShare;
        return Array.ConvertAll(shares, share => last = double.IsNaN(share) ? double.Lerp(meanShare, last, Math.Exp(-1 / FadeHours)) : Math.Clamp(share, 0, 1));
    }

    private sealed record Stored(int Format, TrainingOptions Options, JsonElement Model, Nowcast Nowcast, double MeanShare);
}
