using Windcast.Core.Evaluation;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Time;

namespace Windcast.Core.Selection.Preparation;

/// <summary>
/// Joins the farms' columns into a problem. It decides which farms and rows a selection can use, and says why when there are too
/// few. With all weather, the total's column holds the error of a forecast from the weather alone.
/// </summary>
internal sealed class ProblemBuilder
{
    private const double MinCoverage = 0.7;
    private const int MinLearningRows = 20;
    private const int MinValidationRows = 4;

    private readonly RegionDefinition definition;
    private readonly ProblemPlan plan;
    private readonly SelectionOptions options;
    private readonly Split split;
    private readonly FitRows[] fits;
    private readonly float[][][] totals;
    private readonly WeatherOnlyForecast[] weatherOnly;
    private readonly IReadOnlyList<Farm> required;
    private readonly Dictionary<string, FarmColumns> columns = [];
    private readonly List<LeftOutFarm> leftOut = [];

    public ProblemBuilder(RegionDefinition definition, ProblemPlan plan)
    {
        var total = new HourlySeries(plan.Measured.From, plan.TotalShares);

        this.definition = definition;
        this.plan = plan;
        (options, split) = (plan.Options, plan.Split);
        required = options.RequiredIn(definition);
        fits = FitRows.ListAll(plan);
        totals = Array.ConvertAll(fits, fit => fit.CreateColumns((origin, lead) => total[origin + lead]));
        weatherOnly = options.Weather == WeatherScope.All
            ? Array.ConvertAll(totals, pair => new WeatherOnlyForecast(pair, options.Leads().Length))
            : [];
    }

    private bool IsForecast => options.Target == SelectionTarget.Forecast;

    private string RowName => IsForecast && options.Weather != WeatherScope.All ? "weather runs" : "hours";

    /// <summary>Prepares a region that is in memory.</summary>
    public static SelectionProblem Build(Region region, SelectionOptions options, Action<double> progress)
    {
        var planner = new ProblemPlanner(region, options, provider => provider.ListLastLeads());
        var columns = new FarmColumnsBuilder(region.Definition, planner.Plan);
        var builder = new ProblemBuilder(region.Definition, planner.Plan);
        var farms = region.Definition.Farms.Where(columns.IsNeeded).ToList();
        var done = 0;

        FarmColumns BuildFarm(Farm farm)
        {
            var built = columns.Build(farm, planner.Region.GetRuns(farm), planner.ComputeShares(farm.Series));

            progress(Interlocked.Increment(ref done) / (farms.Count + 1.0));
            return built;
        }

        // A few farms at a time, so that their forecasts need not all be held.
        foreach (var farm in farms.Chunk(16 * Environment.ProcessorCount).SelectMany(chunk => InParallel.Map(chunk, BuildFarm)))
        {
            builder.Add(farm);
        }

        var problem = builder.Build();

        progress(1);
        return problem;
    }

    /// <summary>Adds each farm that is <see cref="FarmColumnsBuilder.IsNeeded">needed</see>, in farm order.</summary>
    public void Add(FarmColumns farm)
    {
        var capacityAt = definition.FindFarm(farm.FarmId)!.CapacityAt;

        foreach (var (fit, forecasts) in farm.Forecasts.Index())
        {
            weatherOnly[fit].Add(forecasts, fits[fit].CreateColumns((origin, lead) => capacityAt(origin + lead)));
        }

        columns[farm.FarmId] = farm with { Forecasts = [] };
    }

    /// <summary>The builder cannot be used afterwards.</summary>
    /// <exception cref="DataException">There are too few farms or rows.</exception>
    public SelectionProblem Build()
    {
        Array.ForEach(weatherOnly, forecast => forecast.SubtractFromTotals());

        var (farms, coverage, byHorizon) = BuildValidation();

        if (options.Folds is { } folds)
        {
            byHorizon = [.. Enumerable.Range(1, folds).SelectMany(fold => BuildFold(farms, fold))];
        }

        var test = FillAndSplitByHorizon(TakeColumns(farms, fits.Length - 1));
        return new SelectionProblem(CreateFacts(farms, coverage), byHorizon, [.. test.Where(tables => tables.Scored.Rows > 0)]);
    }

    /// <summary>The farms that have enough data. With folds there are no tables, since the folds take their place.</summary>
    private (Farm[] Farms, double[] Coverage, HorizonTables[] Tables) BuildValidation()
    {
        var asked = options.CandidatesIn(definition);
        var (learning, validation) = TakeColumns(asked, 0);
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

        if (kept.Count == 0)
        {
            throw new DataException($"No candidate has enough data. For one, '{leftOut[0].Farm}' {leftOut[0].Reason}.");
        }

        var tables = options.Folds is null ? FillAndSplitByHorizon((learning.Only(kept), validation.Only(kept))) : [];

        return (
            [.. kept.Select(index => asked[index])],
            [.. kept.Select(index => Math.Min(coverage[index].First, coverage[index].Second))],
            CheckHorizons(tables, split.Learning, split.Validation));
    }

    /// <param name="fold">From 1.</param>
    private HorizonTables[] BuildFold(Farm[] farms, int fold)
    {
        try
        {
            var tables = FillAndSplitByHorizon(TakeColumns(farms, fold));
            return CheckHorizons(tables, FitRows.FindFoldedPeriod(plan), fits[fold].HeldOut);
        }
        catch (DataException exception)
        {
            throw new DataException(
                $"Fold {fold} of {options.Folds} cannot be scored. {exception.Message} Use fewer folds.", exception);
        }
    }

    /// <summary>Lets go of the columns of this fit, so that they can be collected once their tables are made.</summary>
    private (PeriodColumns Fitted, PeriodColumns Scored) TakeColumns(IReadOnlyList<Farm> farms, int fit)
    {
        List<float[][]> pairs = [];

        foreach (var byFit in farms.Select(farm => columns[farm.Id].Candidate))
        {
            pairs.Add(byFit[fit]);
            byFit[fit] = [];
        }

        PeriodColumns CreatePart(int part) =>
            new(fits[fit].Origins[part], fits[fit].Leads.Length, [.. pairs.Select(pair => pair[part])], totals[fit][part]);

        return (CreatePart(0), CreatePart(1));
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
                $"The measurements run from {plan.Measured}.");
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
            (true, _) when !columns[farm.Id].HasRuns => "has no weather runs",
            (true, 0) when period == "learning" => "has too few hours with both a run and a measurement in the learning period",
            _ => $"covers {Math.Floor(100 * share)}% of the {period} period's {RowName}, " +
                $"under the {100 * MinCoverage:F0}% needed",
        };

        leftOut.Add(new LeftOutFarm(farm.Id, reason));
        return required.Contains(farm) ? throw new DataException($"Required farm '{farm.Id}' {reason}.") : false;
    }

    private ProblemFacts CreateFacts(Farm[] farms, double[] coverage)
    {
        var order = definition.Farms.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);

        return new ProblemFacts(
            definition.Name,
            options with { MaxFarms = options.LargestSet(farms.Length, required.Count) },
            split,
            [.. farms.Zip(coverage, (farm, share) => new Candidate(
                farm.Id, farm.Name, farm.PeakCapacityMw, farm.Position, required.Contains(farm), Math.Round(share, 4)))],
            [.. farms.Select(farm => order[farm.Id])],
            leftOut,
            plan.IsOwnSum,
            CorrelateWinds(farms))
        {
            Production = plan.Production,
        };
    }

    /// <summary>Null unless every farm has a sample of its forecast wind.</summary>
    private double[]? CorrelateWinds(Farm[] farms)
    {
        var speeds = Array.ConvertAll(farms, farm => Array.ConvertAll(columns[farm.Id].WindSpeeds, speed => (double)speed));
        return speeds.All(farm => farm.Any(double.IsFinite)) ? Correlations.Compute(speeds) : null;
    }
}
