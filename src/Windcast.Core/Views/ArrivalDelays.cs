using Windcast.Core.Regions;

namespace Windcast.Core.Views;

/// <summary>How many hours after its stamp each series reaches a model; null for what it may never see.</summary>
internal sealed class ArrivalDelays
{
    private readonly Dictionary<SeriesId, int> delays = [];

    public ArrivalDelays(Region region, ModelInputs inputs)
    {
        var definition = region.Definition;
        var settings = definition.Settings;
        var wanted = inputs.References.ToHashSet(Farm.IdComparer);

        References = [.. definition.Farms.Where(farm => wanted.Contains(farm.Id))];
        OnlineReferences = [.. References.Where(farm => inputs.UseOnline && farm.Online)];

        var online = OnlineReferences.Select(farm => farm.Id).ToHashSet();

        foreach (var series in References.Select(farm => farm.Series).Concat(definition.Subregions).Append(SeriesId.Total))
        {
            var isSumOfFarms = series.Kind != SeriesKind.Total || region.MeteredTotal is null;
            var isLive = isSumOfFarms && definition.FarmsIn(series).All(farm => online.Contains(farm.Id));
            delays[series] = isLive ? settings.OnlineDelayHours : settings.TotalDelayHours;
        }
    }

    public IReadOnlyList<Farm> References { get; }

    public IReadOnlyList<Farm> OnlineReferences { get; }

    public int? HoursFor(SeriesId series) => delays.TryGetValue(series, out var hours) ? hours : null;
}
