using Windcast.Core.Availability;
using Windcast.Core.Models;
using Windcast.Core.Reconciliation;
using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Forecasting;

/// <summary>
/// The making of one forecast. Where input is missing it steps down from the model to the generic curve, then to the latest
/// power, and last to climatology.
/// </summary>
internal sealed class ForecastIssue(Forecaster forecaster, Stages stages, IReadOnlyList<double> wantedLevels)
{
    public const string DampedPersistence = "damped-persistence";
    public const string Climatology = "climatology";

    private const string WidespreadStop =
        "Many farms have stopped together, as in icing or a storm, so the capacity with no live meter is assumed to have too.";

    private readonly double[] levels = [.. wantedLevels.Distinct().Order()];
    private readonly MissingInputs missing = new(stages, forecaster.Usual);

    private RegionView View => stages.View;

    private int Horizon => forecaster.Options.Horizon;

    private bool IsTrained => forecaster.Model is not GenericCurve;

    /// <param name="allFarms">Whether to fill <see cref="Forecast.OtherFarms"/>. A yardstick has none.</param>
    public Forecast Make(bool allFarms = false)
    {
        var step = BestStep();
        var potential = (step.IsTrained ? stages : stages with { StartWeight = 1 }).Reconcile(step.Output);
        var production = potential is null ? null : new FleetProduction(potential);
        var quarters = production is null ? null : new QuarterHours(potential!, production);
        var definition = stages.Metered.Definition;
        var recent = levels.Length > 0 && step.IsTrained ? SharedRecentErrors.For(forecaster, stages) : null;
        var quantiles = new SeriesQuantiles(stages, levels, missing, recent);

        SeriesForecast Issue(SeriesId series)
        {
            // A farm that the model does not forecast itself is covered in the same hours as the total.
            var output = step.Output.For(series)
                ?? new SeriesOutput(View.Origin, step.Output.Shares.Total, RunAge: step.Output.RunAge);
            var path = production?.GetPath(series) ?? UnrestrictedPath(series, output);
            double[] Column(Func<HourPath, double> value) => [.. path.Hours.Select(value)];

            return new(series, Column(hour => hour.CapacityMw), Column(hour => hour.PowerMw),
                quantiles.InMegawatts(series, output, path))
            {
                PotentialMw = Column(hour => hour.PotentialMw),
                AvailableMw = Column(hour => hour.AvailableMw),
                MaxMw = Column(hour => hour.MaxMw),
                Subregion = series.Kind == SeriesKind.Farm ? definition.FindFarm(series.Name)?.Subregion : null,
                Dependence = step.IsTrained ? stages.Profiles.GetDependence(series) : null,
                WithinHour = quarters?.Describe(series, stages.Profiles.GetWithinHourSpread(series)),
            };
        }

        var farms = View.References.Select(farm => farm.Series).Where(step.Output.Shares.ContainsKey);
        SeriesForecast[] series = [.. definition.Subregions.Prepend(SeriesId.Total).Concat(farms).Select(Issue)];
        var nowcastMw = production?.NowcastMw()
            ?? (forecaster.Nowcast.Estimate(View) * definition.CapacityAt(SeriesId.Total, View.Origin));

        if (production is not null)
        {
            SeriesQuantiles.KeepWholesAboveParts(series, definition);
        }

        var others = allFarms && production is not null ? definition.Farms.Select(farm => farm.Series).Except(farms) : [];

        return new Forecast(View.Origin, step.Name, levels, series, nowcastMw, Basis(step, potential))
        {
            OtherFarms = [.. others.Select(Issue)],
        };
    }

    private static bool Covers(ModelOutput output) => output.Shares.Total.Any(double.IsFinite);

    private ForecastBasis Basis(Step step, FleetPotential? potential)
    {
        var conditions = stages.Fleet is { } fleet ? new FleetConditions(fleet) : null;
        string[] widespread = potential is { SharesWidespreadStop: true } ? [WidespreadStop] : [];
        string[] sentences =
            [.. missing.Sentences(IsTrained), .. step.Sentences, .. conditions?.Sentences() ?? [], .. widespread];

        return new ForecastBasis(missing.Run, step.Output.Shares.Total.Count(double.IsFinite), missing.References, sentences)
        {
            Farms = conditions?.Farms ?? [],
            Providers = missing.Providers,
            Rivals = step.IsTrained ? step.Output.Rivals : [],
        };
    }

    private Step BestStep()
    {
        var name = forecaster.Options.Model;
        var reason = IsTrained ? $"'{name}' lacks its input" : "No model is trained yet";

        if (IsTrained && !missing.HasNothingToGoOn(Horizon) && Run(forecaster.Model) is var own && Covers(own))
        {
            return new Step(name, own, IsTrained: true, []);
        }

        if (Run(new GenericCurve()) is var generic && Covers(generic))
        {
            return new Step(GenericCurve.Name, generic, IsTrained: false, [$"{reason}, so a generic power curve is used."]);
        }

        var none = Uncovered();

        return double.IsNaN(forecaster.Nowcast.Estimate(View))
            ? new Step(Climatology, none, IsTrained: false, [$"{reason}, and there is no online power, so this is climatology."])
            : new Step(
                DampedPersistence, none, IsTrained: false, [$"{reason}, so the latest online power fades to climatology."]);
    }

    private ModelOutput Run(IForecastModel model) => stages.Complete(ModelOutput.Predict(model, View, Horizon));

    /// <summary>The model's series, with no hour covered.</summary>
    private ModelOutput Uncovered()
    {
        var output = Run(forecaster.Model);

        foreach (var shares in output.Shares.Values)
        {
            Array.Fill(shares, double.NaN);
        }

        return output;
    }

    private SeriesPath UnrestrictedPath(SeriesId series, SeriesOutput output) => new(
    [
        .. stages.Filled(series, output.Shares)
            .Select((share, index) => HourPath.Unrestricted(share, View.Definition.CapacityAt(series, View.Origin + index + 1))),
    ]);

    private sealed record Step(string Name, ModelOutput Output, bool IsTrained, string[] Sentences);
}
