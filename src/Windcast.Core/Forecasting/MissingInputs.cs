using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;
using Windcast.Core.Views;
using Windcast.Core.Wording;

namespace Windcast.Core.Forecasting;

/// <summary>What a view lacks of a model's usual inputs: said in sentences, and turned into wider quantiles.</summary>
internal sealed class MissingInputs
{
    /// <summary>A measurement older than this, in hours, tells no more than none.</summary>
    private const int OldestPower = 12;

    /// <summary>How much an error grows with each hour by which the run is older than usual.</summary>
    private const double GrowthPerHour = 0.008;

    /// <summary>How much it grows where other farms' wind stands in for a farm's own.</summary>
    private const double GrowthWithoutWeather = 0.6;

    private const int MaxNamed = 6;

    private readonly RegionView view;
    private readonly UsualInputs usual;

    /// <summary>By farm: the hours by which its newest run is older than usual; null if none reaches past the origin.</summary>
    private readonly Dictionary<Farm, int?> runLateness;

    /// <summary>
    /// By farm: the hours by which its newest measurement is older than usual, up to <see cref="OldestPower"/>.
    /// </summary>
    private readonly Dictionary<Farm, int> powerLateness;

    public MissingInputs(RegionView view, UsualInputs usual)
    {
        this.view = view;
        this.usual = usual;
        Run = view.References.Max(farm => NewestRun(farm));
        runLateness = Working(view.References, usual.Weather).ToDictionary(farm => farm, RunLateness);
        powerLateness = Working(view.OnlineReferences, usual.Power).ToDictionary(farm => farm, PowerLateness);
    }

    /// <summary>The newest run in view.</summary>
    public Hour? Run { get; }

    /// <summary>The references that have a run that reaches past the origin, or a recent measurement.</summary>
    public IReadOnlyList<string> References =>
        [
            .. view.References.Where(farm => RunLateness(farm) is not null || PowerLateness(farm) < OldestPower)
                .Select(farm => farm.Id),
        ];

    public IEnumerable<string> Sentences()
    {
        var least = runLateness.Values.Min();

        if (least is null && runLateness.Count > 0)
        {
            yield return "No weather run reaches the hours ahead.";
        }

        if (least > 0)
        {
            yield return $"The latest weather run is missing, so the run of {Run} is used.";
        }

        if (Named(runLateness.Where(farm => farm.Value > least)) is { } behind)
        {
            yield return $"The latest weather run is missing for {behind}, so an older one is used there.";
        }

        if (least is not null && Named(runLateness.Where(farm => farm.Value is null)) is { } without)
        {
            yield return $"There is no weather run for {without}, so the other references stand in.";
        }

        if (Named(powerLateness.Where(farm => farm.Value > 0)) is { } silent)
        {
            yield return $"The latest online power is missing for {silent}.";
        }
    }

    /// <summary>For the hours ahead, what to multiply the expected size of a series' errors by. At least 1.</summary>
    public Func<int, double> Widening(SeriesId series, ErrorSize size)
    {
        var weather = Mean(
            series,
            runLateness,
            hours => hours is { } late ? Math.Min(GrowthWithoutWeather, late * GrowthPerHour) : GrowthWithoutWeather);
        var silentShare = Mean(series, powerLateness, hours => Math.Sign(hours));
        var silentHours = silentShare > 0 ? (int)Math.Round(Mean(series, powerLateness, hours => hours) / silentShare) : 0;

        // A forecast from an older measurement errs as one for that many more hours ahead does.
        return ahead =>
            (1 + weather) * double.Lerp(1, Math.Max(1, size.AtHorizon(ahead + silentHours) / size.AtHorizon(ahead)), silentShare);
    }

    private static string? Named<T>(IEnumerable<KeyValuePair<Farm, T>> farms) =>
        farms.Any() ? Listing.Format([.. farms.Select(farm => farm.Key.Id)], MaxNamed) : null;

    /// <summary>By capacity, over the references in the series; over all of them, if it holds none.</summary>
    private double Mean<T>(SeriesId series, Dictionary<Farm, T> byFarm, Func<T, double> figure)
    {
        List<Farm> farms = view.Definition.FarmsIn(series).Where(byFarm.ContainsKey).ToList() is { Count: > 0 } own
            ? own
            : [.. byFarm.Keys];
        return farms.Count == 0
            ? 0
            : farms.Sum(farm => farm.PeakCapacityMw * figure(byFarm[farm])) / farms.Sum(farm => farm.PeakCapacityMw);
    }

    private IEnumerable<Farm> Working(IEnumerable<Farm> farms, IEnumerable<string> ids)
    {
        var wanted = ids.ToHashSet(Farm.IdComparer);
        return farms.Where(farm => wanted.Contains(farm.Id) && farm.CapacityAt(view.Origin) > 0);
    }

    private Hour? NewestRun(Farm farm) => view.Runs(farm) is [.., var newest] ? newest.Time : null;

    private int? RunLateness(Farm farm) => view.Runs(farm) is [.., var newest] && newest.Time + newest.LastLead > view.Origin
        ? Math.Max(0, view.Origin - newest.Time - view.Definition.Settings.NwpDelayHours) / usual.RunSpacing * usual.RunSpacing
        : null;

    private int PowerLateness(Farm farm)
    {
        var delay = view.DelayOf(farm.Series) ?? 0;
        return view.Latest(farm.Series, delay + OldestPower) is { } latest ? Math.Max(0, latest.Age - delay) : OldestPower;
    }
}
