using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models;

/// <summary>What a model learns from: all that was known at the view's origin, split into learning and validation.</summary>
internal sealed record TrainingTask(RegionView View, Hour ValidateFrom, int Horizon)
{
    /// <summary>No fit is trusted on fewer examples than this.</summary>
    public const int MinExamples = 20;

    /// <summary>In hours.</summary>
    public const int MaxHorizon = 168;

    public int Seed { get; init; } = 1;

    /// <summary>Settings that only some models have.</summary>
    public IReadOnlyDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    /// <summary>Takes the share done, from 0 to 1, on any thread.</summary>
    public Action<double> Progress { get; init; } = _ => { };

    public CancellationToken Cancellation { get; init; }

    /// <summary>Learning and validation together.</summary>
    public Period Everything => new(View.Past.From, View.Origin);

    public Period Learning => new(Everything.From, ValidateFrom);

    public Period Validation => new(ValidateFrom, Everything.To);

    /// <summary>
    /// At most <paramref name="max"/> origins whose horizon ends within the period, spread over every hour of the day.
    /// </summary>
    public IReadOnlyList<Hour> Origins(Period period, int max)
    {
        var origins = period with { To = period.To - Horizon + 1 };
        var step = Math.Max(1, (origins.Length + max - 1) / max);

        while (step % 2 == 0 || step % 3 == 0)
        {
            step++;
        }

        return [.. origins.Hours(step)];
    }

    /// <summary>A number of origins that suits 48 hours, cut so that a longer horizon takes no more time or memory.</summary>
    public int ScaledForHorizon(int origins) => origins * 48 / Math.Max(48, Horizon);

    /// <summary>The total, as a share of capacity.</summary>
    /// <exception cref="DataException">There is too little of it.</exception>
    public HourlySeries RequireTotal()
    {
        var total = View.History(SeriesId.Total);
        return total.Known(View.Past).Count() >= MinExamples
            ? total
            : throw Lacks("measurements of the total, or of every farm");
    }

    /// <summary>The references that have weather runs.</summary>
    /// <exception cref="DataException">None has.</exception>
    public IReadOnlyList<Farm> RequireWeather()
    {
        var farms = View.References.Where(farm => View.Runs(farm).Count > 0).ToList();
        return farms.Count > 0 ? farms : throw Lacks("weather runs (NWP) for a reference farm");
    }

    /// <summary>The error for a model that cannot be trained without <paramref name="what"/>.</summary>
    public DataException Lacks(string what) => new($"it needs {what}, and the region has too few or none before {View.Origin}.");
}
