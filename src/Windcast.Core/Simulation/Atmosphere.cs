using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Simulation;

/// <summary>The simulated wind over a region, and what a weather model makes of it.</summary>
internal sealed class Atmosphere
{
    private const int RunSpacing = 12;
    private const int LastLead = 60;
    private const double MeanEastward = 3.2;
    private const double MeanNorthward = 1.2;

    private readonly Period period;
    private readonly VectorField[] resolved;
    private readonly VectorField unresolved;
    private readonly VectorField[] errorByRun;

    public Atmosphere(Period period, Random random)
    {
        this.period = period;
        resolved = [new(4000, 90, 3.6, random), new(700, 40, 3.7, random), new(170, 14, 1.6, random)];
        unresolved = new VectorField(45, 3, 0.7, random);
        RunTimes = [.. period.Hours().Where(hour => hour.OfDay % RunSpacing == 0)];
        errorByRun = DrawErrors(random);
    }

    public IReadOnlyList<Hour> RunTimes { get; }

    /// <summary>
    /// The wind at hub height for each hour of the period, with the small eddies that no weather model resolves.
    /// </summary>
    public Wind[] TrueWind(Place place)
    {
        var (u, v) = Resolved(place);
        unresolved.AddTo(u, v, place, _ => 1);

        return [.. Enumerable.Range(0, period.Length).Select(hour => Wind.FromComponents(u[hour], v[hour], 0))];
    }

    /// <summary>Runs at 00 and 12 UTC, at 10 and 100 m, whose error grows from 0.7 m/s to 2 m/s in two days.</summary>
    public WindRun[] Runs(Place place) => Runs(place, errorByRun, speedFactor: 1);

    /// <summary>A second weather model: its errors are as large and independent, and its wind is a tenth too strong.</summary>
    public Func<Place, WindRun[]> CreateSecondModel(Random random)
    {
        var errors = DrawErrors(random);
        return place => Runs(place, errors, speedFactor: 1.1);
    }

    private VectorField[] DrawErrors(Random random) => [.. RunTimes.Select(_ => new VectorField(260, 16, 1, random))];

    private WindRun[] Runs(Place place, VectorField[] errors, double speedFactor)
    {
        var (u, v) = Resolved(place);

        return [.. RunTimes.Select((time, index) =>
        {
            var leads = (time - period.From)..(time - period.From + LastLead + 1);
            var (runU, runV) = (u[leads], v[leads]);
            errors[index].AddTo(runU, runV, place, lead => 0.7 + (1.3 * lead / 48));

            Wind At(int lead) => Wind.FromComponents(speedFactor * runU[lead], speedFactor * runV[lead], lead);
            return CreateRun(time, [.. Enumerable.Range(0, runU.Length).Select(At)]);
        })];
    }

    /// <summary>Near the ground the wind is slower, most of all at night, and backed by friction.</summary>
    private static WindRun CreateRun(Hour time, Wind[] winds)
    {
        WindLevel Level(int height, Func<int, double> scale, float backing) => new(
            height,
            Array.ConvertAll(winds, wind => MathF.Round(wind.Speed * (float)scale(wind.Lead), 2)),
            Array.ConvertAll(winds, wind => MathF.Round(wind.Direction + 360 - backing) % 360));

        double NearGround(int lead) => 0.68 + (0.06 * Math.Cos(((time + lead).OfDay - 13) * Math.Tau / Hour.PerDay));

        return new WindRun(time, [Level(10, NearGround, 12), Level(WindRun.HubHeight, _ => 1, 0)]);
    }

    private (double[] U, double[] V) Resolved(Place place)
    {
        var u = Enumerable.Repeat(MeanEastward, period.Length + LastLead).ToArray();
        var v = Enumerable.Repeat(MeanNorthward, u.Length).ToArray();
        double Season(int hour) => 1 + (0.15 * Math.Cos(((period.From + hour).Index - 360) * Math.Tau / 8766));

        foreach (var systems in resolved)
        {
            systems.AddTo(u, v, place, Season);
        }

        return (u, v);
    }

    /// <param name="spread">The standard deviation of each component, in m/s.</param>
    private sealed class VectorField(double sizeKm, double lifeHours, double spread, Random random)
    {
        private readonly RandomField eastward = new(sizeKm, lifeHours, random);
        private readonly RandomField northward = new(sizeKm, lifeHours, random);

        public void AddTo(double[] u, double[] v, Place place, Func<int, double> scaleAt)
        {
            var (addedU, addedV) = (eastward.At(place, u.Length), northward.At(place, u.Length));

            for (var hour = 0; hour < u.Length; hour++)
            {
                var scale = spread * scaleAt(hour);
                u[hour] += scale * addedU[hour];
                v[hour] += scale * addedV[hour];
            }
        }
    }
}
