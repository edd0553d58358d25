using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;
using Windcast.Core.Wording;

namespace Windcast.Core.Forecasting;

/// <summary>What a view lacks of one provider's usual runs.</summary>
internal sealed class MissingWeather
{
    /// <summary>How much an error grows with each hour by which the run is older than usual.</summary>
    private const double GrowthPerHour = 0.008;

    /// <summary>How much it grows where other farms' wind stands in for a farm's own.</summary>
    private const double GrowthWithoutWeather = 0.6;

    private const int MaxNamed = 6;

    private readonly RegionView view;
    private readonly UsualProvider usual;

    /// <summary>By farm: the hours by which its newest run is older than usual; null if none reaches past the origin.</summary>
    private readonly Dictionary<Farm, int?> lateness;

    public MissingWeather(RegionView view, UsualProvider usual)
    {
        var wanted = usual.Farms.ToHashSet(Farm.IdComparer);

        this.view = view.ForProvider(usual.Name);
        this.usual = usual;
        Run = view.WeatherFarms.Max(farm => this.view.Runs(farm) is [.., var newest] ? newest.Time : (Hour?)null);
        lateness = view.WeatherFarms
            .Where(farm => wanted.Contains(farm.Id) && farm.CapacityAt(view.Origin) > 0)
            .ToDictionary(farm => farm, LatenessAt);
    }

    /// <summary>The newest run in view.</summary>
    public Hour? Run { get; }

    /// <summary>Null for a model that uses no weather.</summary>
    public ProviderUse? Use =>
        lateness.Count == 0 ? null : new(usual.Name, MinLateness is null ? null : Run, MinLateness != 0);

    private int? MinLateness => lateness.Values.Min();

    public bool Reaches(Farm farm) => LatenessAt(farm) is not null;

    public IEnumerable<string> Sentences()
    {
        var from = usual.Name == WeatherProvider.DefaultName ? "" : $" of '{usual.Name}'";

        if (MinLateness is null && lateness.Count > 0)
        {
            yield return $"No weather run{from} reaches the hours ahead.";
        }

        if (MinLateness > 0)
        {
            yield return $"The latest weather run{from} is missing, so the run of {Run} is used.";
        }

        if (Named(hours => hours > MinLateness) is { } behind)
        {
            yield return $"The latest weather run{from} is missing for {behind}, so an older one is used there.";
        }

        if (MinLateness is not null && Named(hours => hours is null) is { } without)
        {
            yield return $"There is no weather run{from} for {without}, so the wind of other farms stands in.";
        }
    }

    /// <summary>The share by which a series' errors grow, if this is the only provider.</summary>
    public double Growth(SeriesId series) => FarmAverage.Compute(
        view.Definition,
        series,
        lateness,
        hours => hours is { } late ? Math.Min(GrowthWithoutWeather, late * GrowthPerHour) : GrowthWithoutWeather);

    private string? Named(Func<int?, bool> isMeant) =>
        lateness.Where(farm => isMeant(farm.Value)).Select(farm => farm.Key.Id).ToList() is [_, ..] farms
            ? Listing.Format(farms, MaxNamed)
            : null;

    private int? LatenessAt(Farm farm) => view.Runs(farm) is [.., var newest] && newest.Time + newest.LastLead > view.Origin
        ? Math.Max(0, view.Origin - newest.Time - view.NwpDelayHours) / usual.RunSpacing * usual.RunSpacing
        : null;
}
