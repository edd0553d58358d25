using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.ClusterMlp;

/// <summary>Lorenzo and others' scenarios.</summary>
internal enum Scenario
{
    /// <summary>Power from measured wind speed.</summary>
    A,

    /// <summary>Power from power.</summary>
    B,

    /// <summary>An ideal turbine's output from measured wind speed.</summary>
    C,

    /// <summary>An ideal turbine's output from its own past.</summary>
    D,
}

/// <summary>The series whose last few hours are the networks' inputs.</summary>
/// <param name="FarmIds">The references whose mean is the signal. If there are none, the signal is the total's power.</param>
/// <param name="Delay">The hours by which it arrives late.</param>
internal sealed record LaggedSignal(Scenario Scenario, string[] FarmIds, int Delay)
{
    public const int MaxLags = 24;

    /// <summary>
    /// Uses the online references, or all references if none is online. For power, it uses the total instead if that arrives no
    /// later than they do.
    /// </summary>
    public static LaggedSignal For(RegionView view, Scenario scenario)
    {
        var farms = view.OnlineReferences.Count > 0 ? view.OnlineReferences : view.References;
        var delay = farms.Max(farm => view.GetDelay(farm.Series)) ?? 0;

        // The setting is used here, not the view's delay. A total that is live only because all farms are online references
        // stops being live when another farm joins.
        var totalDelay = view.Definition.Settings.TotalDelayHours;

        return scenario == Scenario.B && totalDelay <= delay
            ? new LaggedSignal(scenario, [], totalDelay)
            : new LaggedSignal(scenario, [.. farms.Select(farm => farm.Id)], delay);
    }

    /// <summary>The paper's turbine: nothing below 5 m/s, its whole capacity from 12.5 m/s, and cubic between.</summary>
    public static double IdealTurbine(double speed) => Math.Clamp((Math.Pow(speed, 3) - 125) / (Math.Pow(12.5, 3) - 125), 0, 1);

    /// <summary>The number of lags before the first whose partial autocorrelation is within chance (95%); at least 1.</summary>
    public static int LagsByAutocorrelation(HourlySeries series)
    {
        var values = series.Values.ToArray();
        var chance = 1.96 / Math.Sqrt(values.Count(double.IsFinite));

        bool IsSignificant(int lag)
        {
            if (lag >= values.Length)
            {
                return false;
            }

            double[][] earlier = [.. Enumerable.Range(1, lag).Select(back => values[(lag - back)..^back])];
            return LinearFit.Solve(earlier, values[lag..]) is { } fit && Math.Abs(fit.Weights[^1]) > chance;
        }

        return 1 + Enumerable.Range(2, MaxLags - 1).TakeWhile(IsSignificant).Count();
    }

    public HourlySeries Over(RegionView view, Period period)
    {
        Farm[] farms = [.. FarmIds.Select(view.Definition.FindFarm).OfType<Farm>()];

        double Speed(Hour hour) => KnownValues.Mean(farms.Select(farm => view.MeasuredWindSpeed(farm, hour)));

        return HourlySeries.Generate(period, hour => Scenario switch
        {
            Scenario.B => FarmIds.Length == 0 ? view.Share(SeriesId.Total, hour) : view.JointShare(farms, hour),
            Scenario.D => IdealTurbine(Speed(hour)),
            _ => Speed(hour),
        });
    }
}
