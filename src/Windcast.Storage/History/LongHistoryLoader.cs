using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;
using Windcast.Formats;
using Windcast.Formats.History;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.History;

/// <summary>Loads years of a large region in bounded pieces, and keeps only what a training or a selection uses.</summary>
internal sealed class LongHistoryLoader(StorageAccount account, HistoryStore history)
{
    /// <summary>Readings take several times the memory of their hours, and a year of this many farms' is held at once.</summary>
    private const int FarmsAtOnce = 500;

    /// <summary>The newest month may have only begun, so this leaves at least two whole ones.</summary>
    private const int MinTrainingMonths = 3;

    private readonly NoticeStore notices = new(account);

    /// <summary>
    /// The region for models with these inputs. They get from it what they would get from <see cref="HistoryStore.LoadAsync"/>,
    /// but the runs that they do not see are <see cref="NewestWind">shortened</see>.
    /// </summary>
    public async Task<Region> LoadForModelsAsync(
        StoredRegion region, Period? period, IReadOnlyList<ModelInputs> models, CancellationToken cancellation)
    {
        var weather = await LoadWeatherAsync(region, CreateQuery(period, models), cancellation);
        return await LoadWithWeatherAsync(region, period, weather, cancellation);
    }

    /// <summary>
    /// As <see cref="LoadForModelsAsync"/>, without the oldest months if a training on all would need more than
    /// <paramref name="maxBytes"/>. Returns the part of the period that was loaded too.
    /// </summary>
    public async Task<(Region Region, Period Period)> LoadForTrainingAsync(
        StoredRegion region, Period period, ModelInputs inputs, long maxBytes, CancellationToken cancellation)
    {
        var months = (await history.MeasureWeatherAsync(region, cancellation))
            .Select(stored => stored.Month)
            .Intersect(HistoryStore.ListMonths(period))
            .Reverse();
        var (loaded, bytes) = (new Stack<List<WeatherProvider>>(), 0L);

        foreach (var month in months)
        {
            var providers = await LoadWeatherAsync(region, CreateQuery(period, [inputs]) with { Months = [month] }, cancellation);
            bytes += TrainingMemory.Estimate(providers, inputs);

            if (bytes > maxBytes && loaded.Count >= MinTrainingMonths)
            {
                period = period with { From = Hour.Floor(Hour.Parse($"{month}-01").Time.AddMonths(1)) };
                break;
            }

            loaded.Push(providers);
        }

        var weather = loaded.SelectMany(providers => providers)
            .GroupBy(provider => provider.Name, WeatherProvider.NameComparer)
            .Select(parts => WeatherProvider.Join([.. parts]));

        return (await LoadWithWeatherAsync(region, period, weather, cancellation), period);
    }

    /// <summary>Every provider's runs of some months, without the directions that were given as such.</summary>
    public Task<List<WeatherProvider>> LoadSpeedsAsync(
        StoredRegion region, IReadOnlyList<string> months, CancellationToken cancellation)
    {
        var query = new HistoryQuery([FileKind.Nwp], null)
        {
            Months = months,
            IsWanted = channel => channel.Quantity != Quantity.Direction,
        };

        return LoadWeatherAsync(region, query, cancellation);
    }

    /// <summary>The region with these runs, and with its own measurements, rivals, notices and flags.</summary>
    public async Task<Region> LoadWithWeatherAsync(
        StoredRegion region, Period? period, IEnumerable<WeatherProvider> weather, CancellationToken cancellation)
    {
        var power = new Dictionary<string, Measurements>();

        foreach (var farms in region.Definition.Farms.Chunk(FarmsAtOnce))
        {
            var ids = farms.Select(farm => farm.Id).Append(SeriesId.Total.Name).ToHashSet(Farm.IdComparer);
            var query = new HistoryQuery([FileKind.Power], period) { IsWanted = channel => ids.Contains(channel.Series) };

            foreach (var (id, measured) in (await history.ReadAsync(region, query, cancellation)).Power)
            {
                power[id] = measured;
            }
        }

        var rivals = await history.AssembleAsync(region, new HistoryQuery([FileKind.Rival], period), cancellation);

        return QualityCheck.Flag(rivals.ToRegion().With(
            power: power, providers: weather, notices: await notices.LoadAsync(region, null, cancellation)));
    }

    private static HistoryQuery CreateQuery(Period? period, IReadOnlyList<ModelInputs> models)
    {
        var seesAll = models.Any(inputs => inputs.Weather == WeatherScope.All);
        var references = models.SelectMany(inputs => inputs.References).ToHashSet(Farm.IdComparer);

        bool IsSeen(string farm) => seesAll || references.Contains(farm);

        return new HistoryQuery([FileKind.Nwp], period)
        {
            IsWanted = channel => channel.Quantity != Quantity.Direction || IsSeen(channel.Series),
            Reduce = (farm, delayHours, runs) => IsSeen(farm) ? runs : NewestWind.Shorten(runs, delayHours),
        };
    }

    private async Task<List<WeatherProvider>> LoadWeatherAsync(
        StoredRegion region, HistoryQuery query, CancellationToken cancellation) =>
        [.. (await history.AssembleAsync(region, query, cancellation)).ToRegion().Providers];
}
