using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Notices;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Selection.Preparation;

/// <summary>Chooses a selection's periods, horizon and weather provider, and gives the power that it is fitted to.</summary>
internal sealed class ProblemPlanner
{
    private readonly Split split;
    private readonly IPowerHistory beforeTest;
    private readonly IPowerHistory inTest;

    /// <param name="region">Its runs may be shortened by <see cref="NewestWind"/>.</param>
    /// <param name="lastLeadsOf">The last lead of each of a provider's runs, before any was shortened.</param>
    /// <exception cref="UsageException">The options make no sense for this region.</exception>
    /// <exception cref="DataException">The region's history cannot support them.</exception>
    public ProblemPlanner(Region region, SelectionOptions options, Func<WeatherProvider, IEnumerable<int>> lastLeadsOf)
    {
        options.Check(region.Definition);
        region = region.OnlyProviders(options.Providers);
        split = Split.Create(region, options.ValidateFrom, options.TestFrom, options.TestTo);

        var production = options.Confirm ? DescribeProduction(region, options.Horizon) : null;
        var isForecast = options.Target == SelectionTarget.Forecast;
        var weather = options.Weather ?? (options.Confirm ? region.Definition.Settings.Weather : WeatherScope.References);
        region = BestProvider.Keep(region, split.Test.From);
        region = options.Raw ? region.WithoutFlags() : region;

        var used = options with
        {
            ValidateFrom = split.Validation.From,
            TestFrom = split.Test.From,
            TestTo = options.TestTo ?? (split.Test.IsEmpty ? null : split.Test.To),
            Horizon = isForecast ? ChooseHorizon(lastLeadsOf(region.FirstProvider), options.Horizon, weather) : null,
            Weather = isForecast ? weather : null,
            Threads = null,
        };

        Region = region;
        beforeTest = PotentialHistory.AsOf(region, split.Test.From);
        inTest = PotentialHistory.AsOf(region, region.MeasuredPeriod.To);
        Plan = new ProblemPlan(
            used,
            split,
            production,
            region.FirstProvider.Name,
            region.FirstProvider.DelayHours,
            region.RunTimes,
            region.MeasuredPeriod,
            IsOwnSum: region.MeteredTotal is null,
            ComputeShares(SeriesId.Total));
    }

    /// <summary>With only the provider that was chosen.</summary>
    public Region Region { get; }

    public ProblemPlan Plan { get; }

    /// <summary>
    /// The potential in each measured hour: corrected for the notices known by the start of the test period, and before that
    /// period without what was flagged by then. In the test period flags are ignored, as in every test figure, and later notices
    /// count too.
    /// </summary>
    public double[] ComputeShares(SeriesId series)
    {
        var shares = new double[Region.MeasuredPeriod.Length];

        for (var index = 0; index < shares.Length; index++)
        {
            var hour = Region.MeasuredPeriod.From + index;
            shares[index] = hour < split.Test.From
                ? beforeTest.Share(series, hour, split.Test.From - 1)
                : inTest.Share(series, hour, new Hour(int.MinValue));
        }

        return shares;
    }

    /// <summary>The model and horizon are those that a backtest of the region has by default.</summary>
    private static ProductionSetup DescribeProduction(Region region, int? horizon)
    {
        var definition = region.Definition;

        return horizon > TrainingTask.MaxHorizon
            ? throw new UsageException($"Sets can be confirmed up to {TrainingTask.MaxHorizon} hours ahead, not {horizon}.")
            : new ProductionSetup(
                ModelCatalog.Named(definition.Settings.Model ?? ModelCatalog.DefaultName).Name,
                horizon ?? definition.Settings.HorizonHours ?? Forecast.DefaultHorizon,
                [.. definition.Farms.Select(farm => farm.Id)],
                1 + definition.Subregions.Count,
                region.Providers.Count,
                region.MeasuredPeriod.To);
    }

    private static int ChooseHorizon(IEnumerable<int> lastLeads, int? wanted, WeatherScope weather)
    {
        var usual = weather == WeatherScope.All ? SelectionOptions.DefaultHorizonWithAllWeather : SelectionOptions.DefaultHorizon;
        int[] lengths = [.. lastLeads.Where(lead => lead > 0).Order()];

        if (lengths.Length == 0)
        {
            throw new DataException(
                "The region has no weather runs to forecast from. Add them to its nwp folder, or use target nowcast.");
        }

        return wanted > lengths[^1]
            ? throw new DataException(
                $"The weather runs reach {lengths[^1]} hours ahead, not {wanted}. Ask for a shorter horizon.")
            : wanted ?? Math.Min(usual, lengths[lengths.Length / 2]);
    }
}
