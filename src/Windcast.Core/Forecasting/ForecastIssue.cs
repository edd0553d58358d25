using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Uncertainty;
using Windcast.Core.Views;

namespace Windcast.Core.Forecasting;

/// <summary>
/// The making of one forecast. It steps down from the model to the generic curve, the latest power, and climatology.
/// </summary>
internal sealed class ForecastIssue(Forecaster forecaster, RegionView view, IReadOnlyList<double> wantedLevels)
{
    public const string DampedPersistence = "damped-persistence";
    public const string Climatology = "climatology";

    private readonly double[] levels = [.. wantedLevels.Distinct().Order()];
    private readonly MissingInputs missing = new(view, forecaster.Usual);
    private readonly double nowcast = forecaster.Nowcast.Estimate(view);

    private int Horizon => forecaster.Options.Horizon;

    public Forecast Make()
    {
        var step = BestStep();
        var scores = Array.ConvertAll(levels, QuantileLevel.FromProbability);
        var recent = levels.Length > 0 && step.IsTrained ? new RecentErrors(view, forecaster.Options.Until, Run) : null;

        HourForecast[] Hours(SeriesId one) =>
            Fade.Fill(Covered(one, step, recent, scores), Now(one), forecaster.Profiles.ClimateOf(one), scores);

        var series = view.Definition.Subregions
            .Prepend(SeriesId.Total)
            .Concat(view.Definition.Farms.Select(farm => farm.Series).Where(step.Output.Shares.ContainsKey))
            .Select(one => InMegawatts(one, Hours(one)));

        var covered = step.Output.Shares.Total.Count(double.IsFinite);
        var basis =
            new ForecastBasis(missing.Run, covered, missing.References, [.. missing.Sentences(), .. step.Sentences]);
        var nowcastMw = nowcast * view.Definition.CapacityAt(SeriesId.Total, view.Origin);

        return new Forecast(view.Origin, step.Name, levels, [.. series], nowcastMw, basis);
    }

    private static bool Covers(ModelOutput output) => output.Shares.Total.Any(double.IsFinite);

    private Step BestStep()
    {
        var isTrained = forecaster.Model is not GenericCurve;
        var name = forecaster.Options.Model;
        var reason = isTrained ? $"'{name}' lacks its input" : "No model is trained yet";
        var own = Run(view);

        if (isTrained && Covers(own))
        {
            return new Step(name, own, IsTrained: true, []);
        }

        if ((isTrained ? Run(new GenericCurve(), view) : own) is var generic && Covers(generic))
        {
            return new Step(GenericCurve.Name, generic, IsTrained: false, [$"{reason}, so a generic power curve is used."]);
        }

        return double.IsNaN(nowcast)
            ? new Step(Climatology, own, IsTrained: false, [$"{reason}, and there is no online power, so this is climatology."])
            : new Step(DampedPersistence, own, IsTrained: false, [$"{reason}, so the latest online power fades to climatology."]);
    }

    private ModelOutput Run(RegionView at) => Run(forecaster.Model, at);

    private ModelOutput Run(IForecastModel model, RegionView at) =>
        Subregions.Complete(ModelOutput.Predict(model, at, Horizon), at.Definition, forecaster.Profiles.MeanOf);

    private HourForecast?[] Covered(SeriesId series, Step step, RecentErrors? recent, QuantileLevel[] scores)
    {
        var output = step.Output.For(series)!;

        if (scores.Length == 0)
        {
            return Array.ConvertAll(output.Shares, share => double.IsNaN(share) ? null : new HourForecast(share, []));
        }

        var errors = (step.IsTrained ? forecaster.Profiles.ErrorsOf(series) : null) ?? UsualErrors.Estimate(series, view, Horizon);
        var lately = recent?.Widening(series, errors) ?? 1;
        var lacking = missing.Widening(series, errors.Size);

        HourForecast? WithQuantiles(double share, Situation situation) =>
            double.IsNaN(share)
                ? null
                : new HourForecast(share, errors.Quantiles(situation, lately * lacking(situation.Ahead), scores));

        return [.. output.Shares.Zip(Situation.FromOutput(output), WithQuantiles)];
    }

    private double Now(SeriesId series) =>
        view.Share(series, view.Origin) is var share and not double.NaN ? Math.Clamp(share, 0, 1) : nowcast;

    private SeriesForecast InMegawatts(SeriesId series, HourForecast[] hours)
    {
        double[] capacity = [.. hours.Select((_, index) => view.Definition.CapacityAt(series, view.Origin + index + 1))];
        var quantiles = Array.ConvertAll(levels, _ => new double[hours.Length]);

        for (var hour = 0; hour < hours.Length; hour++)
        {
            // Interpolation keeps the quantiles' order only up to rounding.
            var highest = 0.0;

            for (var level = 0; level < levels.Length; level++)
            {
                highest = Math.Max(highest, hours[hour].Quantiles[level]);
                quantiles[level][hour] = highest * capacity[hour];
            }
        }

        return new SeriesForecast(series, capacity, [.. hours.Zip(capacity, (hour, mw) => hour.Mean * mw)], quantiles);
    }

    private sealed record Step(string Name, ModelOutput Output, bool IsTrained, string[] Sentences);
}
