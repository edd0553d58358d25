using MathNet.Numerics.Distributions;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Testing;

/// <summary>Stand-ins for independent weather providers, made by adding errors to a region's own runs.</summary>
internal static class NoisyProviders
{
    private const double HourlyCorrelation = 0.95;

    /// <summary>
    /// The region with runs that reach a lead. Past its own end, a run takes the wind of the runs that followed it.
    /// </summary>
    public static Region Lengthen(Region region, int lastLead)
    {
        WindRun[] LengthenAll(WindRun[] runs)
        {
            var byTime = runs.ToDictionary(run => run.Time);

            Wind At(WindRun run, int lead, int height) => lead <= run.LastLead
                ? run.At(lead, height)
                : byTime.TryGetValue(run.Time + Hour.PerDay, out var next) ? At(next, lead - Hour.PerDay, height) : Wind.Missing;

            WindLevel Level(WindRun run, int height)
            {
                var winds = Enumerable.Range(0, lastLead + 1).Select(lead => At(run, lead, height)).ToList();
                return new WindLevel(height, [.. winds.Select(wind => wind.Speed)], [.. winds.Select(wind => wind.Direction)]);
            }

            return Array.ConvertAll(
                runs, run => run with { Levels = Array.ConvertAll(run.Levels, level => Level(run, level.Height)) });
        }

        return region.With(
            providers: [region.FirstProvider with { Runs =
                region.Weather.ToDictionary(farm => farm.Key, farm => LengthenAll(farm.Value)) }]);
    }

    /// <summary>The errors are drawn anew for each run, and all farms share them.</summary>
    /// <param name="error">Their standard deviation, as a share of the wind speed.</param>
    /// <param name="bias">What every speed is multiplied by.</param>
    public static WeatherProvider Create(Region region, string name, int seed, double error = 0.16, double bias = 1)
    {
        var random = new Random(seed);
        var leads = region.Weather.Values.SelectMany(runs => runs).Max(run => run.LastLead) + 1;

        double[] Draw(Hour _)
        {
            var errors = new double[leads];

            for (var lead = 0; lead < leads; lead++)
            {
                var kept = lead == 0 ? 0 : HourlyCorrelation;
                errors[lead] =
                    (kept * errors[Math.Max(0, lead - 1)]) + (Math.Sqrt(1 - (kept * kept)) * Normal.Sample(random, 0, error));
            }

            return errors;
        }

        var byRun = region.FirstProvider.RunTimes().ToDictionary(time => time, Draw);

        WindLevel Disturb(WindLevel level, Hour run) =>
            level with
            {
                Speed =
                [.. level.Speed.Select((speed, lead) => (float)(speed * bias * Math.Max(0, 1 + byRun[run][lead])))]
            };

        WindRun[] DisturbAll(WindRun[] runs) =>
            Array.ConvertAll(runs, run => run with { Levels = Array.ConvertAll(run.Levels, level => Disturb(level, run.Time)) });

        return new WeatherProvider(
            name, region.FirstProvider.DelayHours, region.Weather.ToDictionary(farm => farm.Key, farm => DisturbAll(farm.Value)));
    }
}
