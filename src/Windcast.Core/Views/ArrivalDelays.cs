using Windcast.Core.Regions;

namespace Windcast.Core.Views;

/// <summary>How many hours after its stamp each series reaches a model; null for what it may never see.</summary>
internal sealed class ArrivalDelays
{
    private readonly Dictionary<SeriesId, int> delays = [];

    public ArrivalDelays(RegionDefinition definition, bool hasMeteredTotal, ModelInputs inputs)
    {
        var settings = definition.Settings;
        var wanted = inputs.References.ToHashSet(Farm.IdComparer);

        Definition = definition;
        Inputs = inputs;
        References = [.. definition.Farms.Where(farm => wanted.Contains(farm.Id))];
        OnlineReferences = [.. References.Where(farm => inputs.UseOnline && farm.Online)];

        var online = OnlineReferences.Select(farm => farm.Id).ToHashSet();

        foreach (var series in References.Select(farm => farm.Series).Concat(definition.Subregions).Append(SeriesId.Total))
        {
            var isSumOfFarms = series.Kind != SeriesKind.Total || !hasMeteredTotal;
            var isLive = isSumOfFarms && definition.FarmsIn(series).All(farm => online.Contains(farm.Id));
            delays[series] = isLive ? settings.OnlineDelayHours : settings.TotalDelayHours;
        }
    }

    public RegionDefinition Definition { get; }

    public ModelInputs Inputs { get; }

    public IReadOnlyList<Farm> References { get; }

    public IReadOnlyList<Farm> OnlineReferences { get; }

    public int? HoursFor(SeriesId series) => delays.TryGetValue(series, out var hours) ? hours : null;
}
