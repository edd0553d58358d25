using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Core.Wording;

namespace Windcast.Core;

/// <summary>Checks what callers of the library give, and copies it into the types that the models use.</summary>
internal static class UserData
{
    /// <exception cref="DataException">The message names the farm and the value.</exception>
    public static Region ToRegion(IReadOnlyList<WindFarm> farms, FleetOptions options)
    {
        Require(farms.Count > 0, "A region needs at least one farm.");

        var definition = new RegionDefinition("region", ToSettings(options), [.. farms.Select(ToFarm)]);
        var power = farms.Select(farm => (farm.Id, farm.Power))
            .Append((Id: SeriesId.Total.Name, Power: options.Total))
            .Where(series => series.Power is { Mw.Count: > 0 })
            .ToDictionary(series => series.Id, series => ToMeasurements(series.Id, series.Power!));

        var providers = farms
            .SelectMany(farm => farm.Runs.Select(run => (farm.Id, Run: run)))
            .GroupBy(pair => NameProvider(pair.Run), WeatherProvider.NameComparer)
            .Select(provider => new WeatherProvider(
                provider.Key,
                definition.Settings.GetDelayHours(provider.Key),
                provider.GroupBy(pair => pair.Id, pair => pair.Run)
                    .ToDictionary(farm => farm.Key, farm => ToRuns(farm.Key, farm))));
        var rivals = options.Rivals.GroupBy(issue => issue.Rival, WeatherProvider.NameComparer);
        var notices = options.Notices.Select(notice => UserNotices.ToNotice(notice, definition));

        return new Region(definition, power, new Dictionary<string, WindRun[]>(), [.. notices])
            .With(providers: [.. providers], rivals: [.. rivals.Select(rival => ToRival(rival.Key, rival, definition))]);
    }

    /// <exception cref="UsageException">It is not on the hour.</exception>
    public static Hour? ToHour(DateTimeOffset? time) => time switch
    {
        null => null,
        { } given when IsWholeHour(given) => Hour.Floor(given),
        _ => throw new UsageException($"{time:O} is not a whole hour in UTC."),
    };

    /// <exception cref="UsageException">No member is spelled that way.</exception>
    public static T ParseChoice<T>(string parameter, string name)
        where T : struct, Enum =>
        Choices.Find<T>(name) ?? throw new UsageException($"Unknown {parameter} '{name}'. It can be {Choices.Names<T>()}.");

    private static RegionSettings ToSettings(FleetOptions options)
    {
        Require(options is { NwpDelayHours: >= 0, OnlineDelayHours: >= 0, TotalDelayHours: >= 0 }, "A delay cannot be negative.");
        Require(options.CapacityMw is null or (> 0 and < double.PositiveInfinity), "The region's capacity must be above 0 MW.");
        Require(options.ProviderDelayHours.Values.All(hours => hours >= 0), "A delay cannot be negative.");
        Require(
            options.HorizonHours is >= 1 and <= Forecast.MaxHorizon, $"The horizon must be 1 to {Forecast.MaxHorizon} hours.");

        return new RegionSettings
        {
            CapacityMw = options.CapacityMw,
            NwpDelayHours = options.NwpDelayHours,
            OnlineDelayHours = options.OnlineDelayHours,
            TotalDelayHours = options.TotalDelayHours,
            HorizonHours = options.HorizonHours,
            BlendRivals = options.BlendRivals,
            Providers = options.ProviderDelayHours
                .ToDictionary(one => one.Key, one => new ProviderSettings { DelayHours = one.Value }),
        };
    }

    private static Farm ToFarm(WindFarm farm)
    {
        Require(
            farm.Position is null or ( >= -90 and <= 90, >= -180 and <= 360), $"Farm '{farm.Id}' cannot be at {farm.Position}.");

        return new Farm(farm.Id, farm.CapacityMw)
        {
            Position = farm.Position is var (latitude, longitude) ? new Position(latitude, longitude) : null,
            Subregion = farm.Subregion,
            Online = farm.Online,
        };
    }

    private static Measurements ToMeasurements(string id, HourlyPower power)
    {
        Require(
            IsWholeHour(power.FirstStamp),
            $"The power of '{id}' starts at {power.FirstStamp:O}, which is not a whole hour in UTC.");
        Require(!power.Mw.Any(double.IsInfinity), $"The power of '{id}' has an infinite value. A gap is NaN.");

        return new Measurements(new HourlySeries(Hour.Floor(power.FirstStamp), [.. power.Mw]));
    }

    private static string NameProvider(WeatherRun run) =>
        string.IsNullOrWhiteSpace(run.Provider) || WeatherProvider.NameComparer.Equals(run.Provider, WeatherProvider.DefaultName)
            ? WeatherProvider.DefaultName
            : run.Provider;

    private static Rival ToRival(string name, IEnumerable<RivalForecast> issues, RegionDefinition definition)
    {
        string FindSeries(RivalForecast issue) => issue.Farm is null
            ? SeriesId.Total.Name
            : definition.FindFarm(issue.Farm)?.Id
                ?? throw new DataException($"The rival '{name}' forecasts the unknown farm '{issue.Farm}'.");

        RivalIssue[] ToIssues(IGrouping<string, RivalForecast> series)
        {
            Require(
                series.DistinctBy(issue => issue.Issued).Count() == series.Count(),
                $"The rival '{name}' has two forecasts of '{series.Key}' with one time of issue.");

            return
            [
                .. series.OrderBy(issue => issue.Issued)
                    .Select(issue => new RivalIssue(issue.Issued, ToMeasurements($"{name}: {series.Key}", issue.Power).PowerMw)),
            ];
        }

        Require(!string.IsNullOrWhiteSpace(name), "A rival needs a name.");
        return new Rival(name, issues.GroupBy(FindSeries).ToDictionary(series => series.Key, ToIssues));
    }

    private static WindRun[] ToRuns(string farm, IEnumerable<WeatherRun> runs) =>
    [
        .. runs.GroupBy(run => run.Time).OrderBy(heights => heights.Key).Select(heights =>
        {
            var place = $"The run of {heights.Key:O} for '{farm}'";
            Require(IsWholeHour(heights.Key), $"{place} is not at a whole hour in UTC.");
            Require(heights.DistinctBy(run => run.Height).Count() == heights.Count(), $"{place} is given twice for one height.");

            return new WindRun(
                Hour.Floor(heights.Key), [.. heights.OrderBy(run => run.Height).Select(run => ToLevel(run, place))]);
        }),
    ];

    private static WindLevel ToLevel(WeatherRun run, string place)
    {
        var direction = run.Direction ?? [.. run.Speed.Select(_ => double.NaN)];

        Require(run.Height > 0, $"{place} needs a height above 0 m.");
        Require(run.Speed.Count > 0, $"{place} has no speeds.");
        Require(
            !run.Speed.Any(speed => speed is < 0 or > Wind.MaxSpeed), $"{place} has a speed outside 0 to {Wind.MaxSpeed} m/s.");
        Require(direction.Count == run.Speed.Count, $"{place} has {run.Speed.Count} speeds and {direction.Count} directions.");
        Require(!direction.Any(degrees => degrees is < 0 or > 360), $"{place} has a direction outside 0 to 360 degrees.");

        return new WindLevel(
            run.Height, [.. run.Speed.Select(speed => (float)speed)], [.. direction.Select(degrees => (float)degrees)]);
    }

    private static bool IsWholeHour(DateTimeOffset time) => Hour.Floor(time).Time == time;

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new DataException(message);
        }
    }
}
