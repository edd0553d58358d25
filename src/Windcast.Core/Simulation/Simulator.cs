using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Simulation;

/// <summary>Makes a region that behaves like a real one, 340 by 260 km, and is labelled as simulated.</summary>
internal static class Simulator
{
    private const double KmPerDegree = Position.EarthRadiusKm * Math.PI / 180;

    private const string SecondProvider = "second";
    private const int SecondDelayHours = 6;

    private static readonly Position Centre = new(52.2, 10.4);

    public static Region Create(SimulationSettings settings)
    {
        var random = new Random(settings.Seed);
        var period = new Period(settings.Start, settings.Start + (settings.Days * Hour.PerDay));
        var sites = Enumerable.Range(0, settings.Farms + settings.UnmeteredFarms).Select(_ => new SimulatedFarm(random)).ToList();
        var atmosphere = new Atmosphere(period, random);

        var output = InParallel.Map(sites, site => site.Run(atmosphere.TrueWind(site.Place), settings.Breakdowns));
        var runs = InParallel.Map(sites.Take(settings.Farms), site => atmosphere.Runs(site.Place));
        var farms = sites.Take(settings.Farms).Select((site, index) => Describe(site, index + 1, settings.Farms)).ToList();

        var notices = settings.Faults
            ? new FaultInjector(period, farms, [.. output.Select(farm => farm.ProducedMw)], random).Inject()
            : [];

        var power = farms.Index().ToDictionary(
            farm => farm.Item.Id,
            farm => new Measurements(new HourlySeries(period.From, output[farm.Index].GetReportedMw())));

        if (settings.UnmeteredFarms > 0)
        {
            power[SeriesId.Total.Name] = new Measurements(
                HourlySeries.Generate(period, hour => Math.Round(output.Sum(farm => farm.ProducedMw[hour - period.From]), 3)));
        }

        var regionSettings = new RegionSettings
        {
            Name = $"Simulated region (seed {settings.Seed})",
            CapacityMw = settings.UnmeteredFarms > 0 ? sites.Sum(site => site.CapacityMw) : null,
            Providers = settings.SecondProvider
                ? new Dictionary<string, ProviderSettings> { [SecondProvider] = new() { DelayHours = SecondDelayHours } }
                : null,
        };

        var weather = farms.Index().ToDictionary(farm => farm.Item.Id, farm => runs[farm.Index]);
        var region = new Region(new RegionDefinition("simulated", regionSettings, farms), power, weather, notices);

        if (!settings.SecondProvider)
        {
            return region;
        }

        var model = atmosphere.CreateSecondModel(new Random(settings.Seed ^ 0x2545F491));
        var secondRuns = InParallel.Map(sites.Take(settings.Farms), site => model(site.Place));
        var second = farms.Index().ToDictionary(farm => farm.Item.Id, farm => secondRuns[farm.Index]);

        return region.With(providers: [.. region.Providers, new WeatherProvider(SecondProvider, SecondDelayHours, second)]);
    }

    private static Farm Describe(SimulatedFarm site, int number, int count)
    {
        var latitude = Centre.Latitude + (site.Place.North / KmPerDegree);
        var longitude = Centre.Longitude + (site.Place.East / KmPerDegree / Math.Cos(double.DegreesToRadians(Centre.Latitude)));

        return new Farm(count < 100 ? $"wf{number:00}" : $"wf{number:000}", site.CapacityMw)
        {
            Position = new Position(Math.Round(latitude, 4), Math.Round(longitude, 4)),
            Subregion = site.Place.East switch { < -55 => "west", > 55 => "east", _ => "centre" },
        };
    }
}
