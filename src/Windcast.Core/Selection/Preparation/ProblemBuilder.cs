using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Selection.Preparation;

/// <summary>Decides which farms and rows a selection can use, and says why when there are too few.</summary>
internal sealed class ProblemBuilder(Region region, SelectionOptions options, Split split, ProductionSetup? production)
{
    private const double MinCoverage = 0.7;
    private const int MinLearningRows = 20;
    private const int MinValidationRows = 4;

    private readonly List<LeftOutFarm> leftOut = [];
    private readonly IReadOnlyList<Farm> required = options.RequiredIn(region.Definition);

    private bool IsForecast => options.Target == SelectionTarget.Forecast;

    private string RowName => IsForecast && options.Weather != WeatherScope.All ? "weather runs" : "hours";

    public static SelectionProblem Build(Region region, SelectionOptions options, Action<double> progress)
    {
        options.Check(region.Definition);

        region = region.OnlyProviders(options.Providers);

        var split = Split.Create(region, options.ValidateFrom, options.TestFrom, options.TestTo);
        var production = options.Confirm ? DescribeProduction(region, options.Horizon) : null;
        var isForecast = options.Target == SelectionTarget.Forecast;
        var weather = options.Weather ?? (options.Confirm ? region.Definition.Settings.Weather : WeatherScope.References);
        region = BestProvider.Keep(region, split.Test.From);

        var used = options with
        {
            ValidateFrom = split.Validation.From,
            TestFrom = split.Test.From,
            TestTo = options.TestTo ?? (split.Test.IsEmpty ? null : split.Test.To),
            Horizon = isForecast ? ChooseHorizon(region, options.Horizon, weather) : null,
            Weather = isForecast ? weather : null,
            Threads = null,
        };

        return new ProblemBuilder(options.Raw ? region.WithoutFlags() : region, used, split, production).Build(progress);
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

    private static int ChooseHorizon(Region region, int? wanted, WeatherScope weather)
    {
        var usual = weather == WeatherScope.All ? SelectionOptions.DefaultHorizonWithAllWeather : SelectionOptions.DefaultHorizon;
        int[] lengths =
            [.. region.Weather.Values.SelectMany(runs => runs).Select(run => run.LastLead).Where(lead => lead > 0).Order()];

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

    private SelectionProblem Build(Action<double> progress)
    {
        var asked = options.CandidatesIn(region.Definition);
        var done = 0;
        var fits = (2.0 + options.Folds.GetValueOrDefault()) * asked.Count;
        var builder = new PeriodColumnsBuilder(region, split, options, () => progress(Interlocked.Increment(ref done) / fits));

        var (learning, validation) = builder.ForValidation(asked);
        CheckRows(learning, validation);

        var coverage = learning.Coverage().Zip(validation.Coverage()).ToArray();
        List<int> kept = [];

        foreach (var (index, farm) in asked.Index())
        {
            if (Admit(farm, coverage[index].First, coverage[index].Second))
            {
                kept.Add(index);
            }
        }

        Farm[] farms = [.. kept.Select(index => asked[index])];

        if (farms.Length == 0)
        {
            throw new DataException($"No candidate has enough data. For one, '{leftOut[0].Farm}' {leftOut[0].Reason}.");
        }

        var byHorizon = options.Folds is { } folds
            ? [.. Enumerable.Range(0, folds).SelectMany(fold => BuildFold(builder, farms, fold, folds))]
            : CheckHorizons(
                FillAndSplitByHorizon((learning.Only(kept), validation.Only(kept))), split.Learning, split.Validation);

        var facts = CreateFacts(farms, [.. kept.Select(index => Math.Min(coverage[index].First, coverage[index].Second))]);
        var problem = new SelectionProblem(
            facts, byHorizon, [.. FillAndSplitByHorizon(builder.ForTest(farms)).Where(tables => tables.Scored.Rows > 0)]);

        progress(1);
        return problem;
    }

    private HorizonTables[] BuildFold(PeriodColumnsBuilder builder, Farm[] farms, int fold, int folds)
    {
        var whole = new Period(split.Learning.From, Hour.Min(split.Validation.To, region.MeasuredPeriod.To));
        var block = new Period(whole.From + (whole.Length * fold / folds), whole.From + (whole.Length * (fold + 1) / folds));

        try
        {
            return CheckHorizons(FillAndSplitByHorizon(builder.ForFold(farms, block)), whole, block);
        }
        catch (DataException exception)
        {
            throw new DataException(
                $"Fold {fold + 1} of {folds} cannot be scored. {exception.Message} Use fewer folds.", exception);
        }
    }

    private HorizonTables[] FillAndSplitByHorizon((PeriodColumns Fitted, PeriodColumns Scored) periods)
    {
        var (fitted, scored) = NeighbourFill.Fill(periods.Fitted, periods.Scored, options.Weather == WeatherScope.All ? -1 : 0);
        return
        [
            .. Enumerable.Range(0, fitted.Horizons)
                .Select(horizon => new HorizonTables(fitted.TableAt(horizon), scored.TableAt(horizon))),
        ];
    }

    private void CheckRows(PeriodColumns learning, PeriodColumns validation)
    {
        if (!validation.Total.Any(float.IsFinite))
        {
            var needed = IsForecast
                ? $"weather run with {options.Horizon} hours after it and a measured total"
                : "measured total";

            throw new DataException(
                $"The validation period, {split.Validation}, is empty: it holds no {needed}. " +
                $"The measurements run from {region.MeasuredPeriod}.");
        }

        CheckCount(learning.UsableCells().Length / learning.Horizons, MinLearningRows, "learning", split.Learning);
    }

    private HorizonTables[] CheckHorizons(HorizonTables[] byHorizon, Period learning, Period validation)
    {
        foreach (var (index, tables) in byHorizon.Index())
        {
            var where = IsForecast ? $" at lead {options.Leads()[index]}" : "";
            CheckCount(tables.Fitted.Rows, MinLearningRows, "learning", learning, where);
            CheckCount(tables.Scored.Rows, MinValidationRows, "validation", validation, where);
        }

        return byHorizon;
    }

    private void CheckCount(int rows, int minRows, string name, Period period, string where = "")
    {
        if (rows < minRows)
        {
            throw new DataException(
                $"Too little data: the {name} period, {period}, has {rows} usable {RowName}{where}, " +
                $"and a selection needs {minRows}.");
        }
    }

    /// <summary>Whether a farm has enough data to be a candidate. If it has not, the reason is recorded.</summary>
    private bool Admit(Farm farm, double learning, double validation)
    {
        if (Math.Min(learning, validation) >= MinCoverage)
        {
            return true;
        }

        var (period, share) = learning < MinCoverage ? ("learning", learning) : ("validation", validation);

        var reason = (IsForecast, share) switch
        {
            (true, _) when region.RunsOf(farm).Length == 0 => "has no weather runs",
            (true, 0) when period == "learning" => "has too few hours with both a run and a measurement in the learning period",
            _ => $"covers {Math.Floor(100 * share)}% of the {period} period's {RowName}, " +
                $"under the {100 * MinCoverage:F0}% needed",
        };

        leftOut.Add(new LeftOutFarm(farm.Id, reason));
        return required.Contains(farm) ? throw new DataException($"Required farm '{farm.Id}' {reason}.") : false;
    }

    private ProblemFacts CreateFacts(Farm[] farms, double[] coverage)
    {
        var order = region.Definition.Farms.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);

        return new ProblemFacts(
            region.Definition.Name,
            options with { MaxFarms = options.LargestSet(farms.Length, required.Count) },
            split,
            [.. farms.Zip(coverage, (farm, share) => new Candidate(
                farm.Id, farm.Name, farm.PeakCapacityMw, farm.Position, required.Contains(farm), Math.Round(share, 4)))],
            [.. farms.Select(farm => order[farm.Id])],
            leftOut,
            IsOwnSum: region.MeteredTotal is null,
            options.Method is SelectionMethod.KmeansNwp or SelectionMethod.All ? WindCorrelations(farms) : null)
        {
            Production = production,
        };
    }

    /// <summary>
    /// The correlations of the farms' forecast wind speeds, over the first 24 leads of the learning period's runs.
    /// </summary>
    private double[]? WindCorrelations(Farm[] farms)
    {
        var cells = Correlations.Sample(
            [
                .. region.RunTimes.Where(split.Learning.Contains)
                    .SelectMany(_ => Enumerable.Range(1, Hour.PerDay), (time, lead) => (time, lead)),
            ]);

        var speeds = Array.ConvertAll(farms, farm =>
        {
            var runs = region.RunsOf(farm).ToDictionary(run => run.Time);
            return Array.ConvertAll(
                cells, cell => runs.GetValueOrDefault(cell.time)?.At(cell.lead, WindRun.HubHeight).Speed ?? double.NaN);
        });

        return speeds.All(farm => farm.Any(double.IsFinite)) ? Correlations.Compute(speeds) : null;
    }
}
