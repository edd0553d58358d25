using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Testing;

namespace Windcast.Benchmarks.Forecasting;

/// <summary>Stops of 4 to 30 hours, drawn at random for each farm, which take up about a tenth of its time.</summary>
internal sealed class RandomTrips
{
    private const int MinHours = 4;
    private const int MaxHours = 30;
    private const int MaxHoursBetween = 300;

    private readonly HashSet<(string Farm, Hour Hour)> tripped = [];
    private readonly HashSet<Hour> hours = [];

    public RandomTrips(IEnumerable<string> farms, Period period, int seed)
    {
        var random = new Random(seed);

        foreach (var farm in farms)
        {
            var start = period.From + random.Next(MaxHoursBetween);

            while (start < period.To)
            {
                var trip = new Period(start, start + random.Next(MinHours, MaxHours + 1));

                tripped.UnionWith(trip.Hours().Select(hour => (farm, hour)));
                hours.UnionWith(trip.Hours());
                start = trip.To + random.Next(1, MaxHoursBetween);
            }
        }
    }

    /// <summary>A region that meters only these farms and its total, which is ten times their size.</summary>
    public static Region AsSmallReferences(Region region, string[] ids)
    {
        var farms = region.Definition.FarmsNamed(ids);
        var capacityMw = 10 * farms.Sum(farm => farm.PeakCapacityMw);
        var shares = region.Measured(SeriesId.Total);
        var power = farms.ToDictionary(farm => farm.Id, region.GetPower);

        power[SeriesId.Total.Name] = new Measurements(HourlySeries.Generate(shares.Period, hour => shares[hour] * capacityMw));

        var definition = new RegionDefinition("small", region.Definition.Settings with { CapacityMw = capacityMw }, farms);
        return QualityCheck.Flag(new Region(definition, power, farms.ToDictionary(farm => farm.Id, region.GetRuns)));
    }

    public bool AnyAt(Hour hour) => hours.Contains(hour);

    /// <summary>
    /// The region with the tripped farms' power multiplied by <paramref name="factor"/>; NaN makes them silent.
    /// </summary>
    public Region Apply(Region region, double factor) =>
        QualityCheck.Flag(region.WithPowerTimes((farm, hour) => tripped.Contains((farm, hour)) ? factor : 1));
}
