using System.Text.Json.Serialization;
using Windcast.Core.Evaluation;
using Windcast.Core.Regions;
using Windcast.Core.Selection.Methods;
using Windcast.Core.Time;

namespace Windcast.Core.Selection;

internal enum SelectionMethod
{
    Wrapper,
    Exhaustive,
    KmeansGeo,
    KmeansNwp,
    Mifs,
    Correlation,
    All,
}

internal enum SelectionTarget
{
    /// <summary>The total at each lead of a weather run, from the farms' forecasts.</summary>
    Forecast,

    /// <summary>The total now, from the farms' measured power.</summary>
    Nowcast,
}

internal enum SelectionMetric
{
    Nmae,
    Nrmse,
}

/// <summary>
/// The options of <c>select</c>, and the body of a request for a selection. Dates default as in <see cref="Split"/>.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record SelectionOptions
{
    public const int MaxBeam = 1000;
    public const int MaxHorizon = 240;
    public const int DefaultHorizon = 48;
    public const int MaxFolds = 10;

    /// <summary>With all weather, a meter tells little about later hours than these.</summary>
    public const int DefaultHorizonWithAllWeather = 6;

    /// <summary>The default limit on how many farms are added to the required ones. <c>exhaustive</c> has none.</summary>
    public const int DefaultMaxAdded = 40;

    public SelectionMethod Method { get; init; } = SelectionMethod.Wrapper;

    public SelectionTarget Target { get; init; } = SelectionTarget.Forecast;

    public SelectionMetric Metric { get; init; } = SelectionMetric.Nmae;

    /// <summary>How many sets of each size the wrapper extends.</summary>
    public int Beam { get; init; } = 20;

    /// <summary>The largest set, required farms included.</summary>
    public int? MaxFarms { get; init; }

    /// <summary>The farms to choose among; null for all. Required farms are always candidates.</summary>
    public IReadOnlyList<string>? Candidates { get; init; }

    public IReadOnlyList<string>? Require { get; init; }

    public IReadOnlyList<string>? Exclude { get; init; }

    /// <summary>In percent of capacity: the error that is good enough for a nowcast of the farms' own sum.</summary>
    public double Tolerance { get; init; } = 2;

    /// <summary>The weight that MIFS gives to redundancy.</summary>
    public double Beta { get; init; } = 0.5;

    public Hour? ValidateFrom { get; init; }

    public Hour? TestFrom { get; init; }

    public Hour? TestTo { get; init; }

    /// <summary>The last lead of a forecast, in hours; by default 48, or less if the runs are shorter.</summary>
    public int? Horizon { get; init; }

    /// <summary>The weather providers to choose from; by default all. The best of them is used.</summary>
    public IReadOnlyList<string>? Providers { get; init; }

    public bool Raw { get; init; }

    /// <summary>
    /// Whose weather runs a forecast has. By default the references', or with <see cref="Confirm"/> those that the region is
    /// forecast with. Null for a nowcast.
    /// </summary>
    public WeatherScope? Weather { get; init; }

    /// <summary>If set, sets are scored on this many blocks of the history before the test, each held out in turn.</summary>
    public int? Folds { get; init; }

    /// <summary>Whether the best sets are trained and replayed with the region's model, and the choice is made on that.</summary>
    public bool Confirm { get; init; }

    /// <summary>
    /// Accepted in a request, because <c>select</c> has this option. The service ignores it and uses its own setting.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Threads { get; init; }

    /// <summary>Checks everything that can be checked without the region's history.</summary>
    /// <exception cref="UsageException">The options make no sense for this region.</exception>
    public void Check(RegionDefinition definition)
    {
        CheckRanges();

        var required = RequiredIn(definition).Count;
        var candidates = CandidatesIn(definition);

        Ensure(candidates.Count > 0, "No candidate is left: every farm is excluded.");
        Ensure(!(MaxFarms < required), $"{required} farms are required, but max-farms allows only {MaxFarms}.");

        if (Method == SelectionMethod.KmeansGeo && candidates.FirstOrDefault(farm => farm.Position is null) is { } unplaced)
        {
            throw new UsageException(
                $"kmeans-geo needs positions, and farm '{unplaced.Id}' has none. Add them to farms.csv, or use kmeans-nwp.");
        }

        if (Method == SelectionMethod.Exhaustive)
        {
            ExhaustiveSelector.CheckSize(candidates.Count, required, LargestSet(candidates.Count, required));
        }
    }

    /// <summary>The hours ahead that are scored, once the defaults are filled in. 0 is the present.</summary>
    public int[] Leads() => Horizon is not { } last ? [0]
        : Weather == WeatherScope.All ? [.. Enumerable.Range(0, last + 1)]
        : [.. Enumerable.Range(1, last)];

    public IReadOnlyList<Farm> RequiredIn(RegionDefinition definition) => definition.FarmsNamed(Require ?? []);

    /// <summary>The required farms and then the others, each in farm order.</summary>
    public IReadOnlyList<Farm> CandidatesIn(RegionDefinition definition)
    {
        var required = RequiredIn(definition);
        var excluded = definition.FarmsNamed(Exclude ?? []);
        var listed = Candidates is null ? definition.Farms : definition.FarmsNamed(Candidates);

        return required.Intersect(excluded).FirstOrDefault() is { } both
            ? throw new UsageException($"Farm '{both.Id}' is both required and excluded.")
            : [.. required.Union(listed).Except(excluded)];
    }

    public int LargestSet(int candidates, int required) =>
        Math.Min(candidates, MaxFarms ?? (Method == SelectionMethod.Exhaustive ? candidates : required + DefaultMaxAdded));

    private static void Ensure(bool condition, string message)
    {
        if (!condition)
        {
            throw new UsageException(message);
        }
    }

    private void CheckRanges()
    {
        Ensure(
            Enum.IsDefined(Method) && Enum.IsDefined(Target) && Enum.IsDefined(Metric), "Give one method, target and metric.");
        Ensure(Beam is >= 1 and <= MaxBeam, $"beam must be from 1 to {MaxBeam}, not {Beam}.");
        Ensure(MaxFarms is null or >= 1, $"max-farms must be at least 1, not {MaxFarms}.");
        Ensure(Threads is null or >= 1, $"threads must be at least 1, not {Threads}.");
        Ensure(Tolerance is > 0 and <= 100, $"tolerance is a percentage of capacity, above 0 and up to 100, not {Tolerance}.");
        Ensure(Beta is >= 0 and <= 100, $"beta must be from 0 to 100, not {Beta}.");
        Ensure(
            Horizon is null or (>= 1 and <= MaxHorizon),
            $"horizon must be from 1 to {MaxHorizon} hours, not {Horizon}.");
        Ensure(Horizon is null || Target == SelectionTarget.Forecast, "A nowcast has no horizon. Leave one of the two out.");
        Ensure(Folds is null or (>= 2 and <= MaxFolds), $"folds must be from 2 to {MaxFolds}, not {Folds}.");
        Ensure(Weather is null || Enum.IsDefined(Weather.Value), "weather must be references or all.");
        Ensure(
            Weather != WeatherScope.All || Target == SelectionTarget.Forecast,
            "A nowcast uses no weather. With target forecast, weather all scores the present too.");
        Ensure(!Confirm || Target == SelectionTarget.Forecast, "confirm replays forecasts, so it needs target forecast.");
        Ensure(Candidates is not [], "candidates is empty. Leave it out to choose among all farms.");

        Ensure(
            !new[] { Candidates, Require, Exclude }.Any(ids => ids?.Any(string.IsNullOrWhiteSpace) == true),
            "A list of farms holds a blank id.");

        Ensure(
            !(ValidateFrom >= TestFrom),
            $"The validation period is empty: validate-from ({ValidateFrom}) must come before test-from ({TestFrom}).");

        Ensure(!((TestFrom ?? ValidateFrom) >= TestTo), $"test-to ({TestTo}) must come after the other dates.");
    }
}
