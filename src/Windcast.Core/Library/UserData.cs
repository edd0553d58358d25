using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Core.Wording;

namespace Windcast.Core;

/// <summary>Checks what callers of the library give, and copies it into the types that the models use.</summary>
internal static class UserData
{
    /// <exception cref="DataException">The message names the farm and the value.</exception>
    public static Region RegionOf(IReadOnlyList<WindFarm> farms, FleetOptions options)
    {
        Demand(farms.Count > 0, "A region needs at least one farm.");

        var definition = new RegionDefinition("region", SettingsOf(options), [.. farms.Select(FarmOf)]);
        var power = farms.Select(farm => (farm.Id, farm.Power))
            .Append((Id: SeriesId.Total.Name, Power: options.Total))
            .Where(series => series.Power is { Mw.Count: > 0 })
            .ToDictionary(series => series.Id, series => MeasurementsOf(series.Id, series.Power!));

        return new Region(definition, power, farms.Where(farm => farm.Runs.Count > 0).ToDictionary(farm => farm.Id, RunsOf));
    }

    /// <exception cref="UsageException">It is not on the hour.</exception>
    public static Hour? HourOf(DateTimeOffset? time) => time switch
    {
        null => null,
        { } given when IsWhole(given) => Hour.Floor(given),
        _ => throw new UsageException($"{time:O} is not a whole hour in UTC."),
    };

    /// <exception cref="UsageException">No member is spelled that way.</exception>
    public static T Choice<T>(string parameter, string name)
        where T : struct, Enum =>
        Choices.Find<T>(name) ?? throw new UsageException($"Unknown {parameter} '{name}'. It can be {Choices.Names<T>()}.");

    private static RegionSettings SettingsOf(FleetOptions options)
    {
        Demand(options is { NwpDelayHours: >= 0, OnlineDelayHours: >= 0, TotalDelayHours: >= 0 }, "A delay cannot be negative.");
        Demand(options.CapacityMw is null or (> 0 and < double.PositiveInfinity), "The region's capacity must be above 0 MW.");

        return new RegionSettings
        {
            CapacityMw = options.CapacityMw,
            NwpDelayHours = options.NwpDelayHours,
            OnlineDelayHours = options.OnlineDelayHours,
            TotalDelayHours = options.TotalDelayHours,
        };
    }

    private static Farm FarmOf(WindFarm farm)
    {
        Demand(
            farm.Position is null or ( >= -90 and <= 90, >= -180 and <= 360), $"Farm '{farm.Id}' cannot be at {farm.Position}.");

        return new Farm(farm.Id, farm.CapacityMw)
        {
            Position = farm.Position is var (latitude, longitude) ? new Position(latitude, longitude) : null,
            Subregion = farm.Subregion,
            Online = farm.Online,
        };
    }

    private static Measurements MeasurementsOf(string id, HourlyPower power)
    {
        Demand(
            IsWhole(power.FirstStamp), $"The power of '{id}' starts at {power.FirstStamp:O}, which is not a whole hour in UTC.");
        Demand(!power.Mw.Any(double.IsInfinity), $"The power of '{id}' has an infinite value. A gap is NaN.");

        return new Measurements(new HourlySeries(Hour.Floor(power.FirstStamp), [.. power.Mw]));
    }

    private static WindRun[] RunsOf(WindFarm farm) =>
    [
        .. farm.Runs.GroupBy(run => run.Time).OrderBy(heights => heights.Key).Select(heights =>
        {
            var place = $"The run of {heights.Key:O} for '{farm.Id}'";
            Demand(IsWhole(heights.Key), $"{place} is not at a whole hour in UTC.");
            Demand(heights.DistinctBy(run => run.Height).Count() == heights.Count(), $"{place} is given twice for one height.");

            return new WindRun(
                Hour.Floor(heights.Key), [.. heights.OrderBy(run => run.Height).Select(run => LevelOf(run, place))]);
        }),
    ];

    private static WindLevel LevelOf(WeatherRun run, string place)
    {
        var direction = run.Direction ?? [.. run.Speed.Select(_ => double.NaN)];

        Demand(run.Height > 0, $"{place} needs a height above 0 m.");
        Demand(run.Speed.Count > 0, $"{place} has no speeds.");
        Demand(!run.Speed.Any(speed => speed is < 0 or > Wind.Fastest), $"{place} has a speed outside 0 to {Wind.Fastest} m/s.");
        Demand(direction.Count == run.Speed.Count, $"{place} has {run.Speed.Count} speeds and {direction.Count} directions.");
        Demand(!direction.Any(degrees => degrees is < 0 or > 360), $"{place} has a direction outside 0 to 360 degrees.");

        return new WindLevel(
            run.Height, [.. run.Speed.Select(speed => (float)speed)], [.. direction.Select(degrees => (float)degrees)]);
    }

    private static bool IsWhole(DateTimeOffset time) => Hour.Floor(time).Time == time;

    private static void Demand(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new DataException(otherwise);
        }
    }
}
