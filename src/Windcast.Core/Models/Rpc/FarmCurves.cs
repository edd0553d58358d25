using System.Buffers;
using System.Runtime.CompilerServices;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.Rpc;

/// <summary>One farm's power from its NWP alone.</summary>
/// <param name="Height">The farm's NWP height nearest 100 m.</param>
internal sealed record FarmCurves(string FarmId, int Height, LeadCurves Curves)
{
    /// <summary>
    /// Fits on the hours in <paramref name="period"/>, choosing bin sizes on those from <paramref name="validateFrom"/>.
    /// </summary>
    /// <param name="runs">Oldest first.</param>
    /// <param name="share">The series to fit: usually the farm's own share of capacity.</param>
    /// <returns>Null where too few hours have both a run and a measurement.</returns>
    public static FarmCurves? Fit(Farm farm, IReadOnlyList<WindRun> runs, HourlySeries share, Period period, Hour validateFrom)
    {
        if (runs.Count == 0)
        {
            return null;
        }

        var height = runs[^1].NearestLevel(WindRun.HubHeight).Height;
        var buffer = ArrayPool<CurvePoint>.Shared.Rent(runs.Sum(run => run.NearestLevel(height).Speed.Length));
        var curves = LeadCurves.Fit(CollectPoints([.. runs], height, share, period, validateFrom, buffer));

        ArrayPool<CurvePoint>.Shared.Return(buffer);
        return curves is null ? null : new FarmCurves(farm.Id, height, curves);
    }

    /// <summary>A share of capacity; NaN where the run has no wind.</summary>
    public double At(WindRun run, int lead) => Curves.At(run.At(lead, Height));

    /// <summary>A share of capacity; NaN where no run in view covers the hour.</summary>
    public double At(RegionView view, Hour time) =>
        view.Definition.FindFarm(FarmId) is { } farm ? Curves.At(view.WindAt(farm, time, Height)) : double.NaN;

    /// <summary>The points of each lead, up to the last lead that has any. They are parts of <paramref name="buffer"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<LeadPoints> CollectPoints(
        WindRun[] runs, int height, HourlySeries share, Period period, Hour validateFrom, CurvePoint[] buffer)
    {
        List<LeadPoints> byLead = [];
        var leads = runs.Max(run => run.NearestLevel(height).Speed.Length);
        var count = 0;

        for (var lead = 0; lead < leads; lead++)
        {
            var (start, learning) = (count, 0);

            foreach (var run in runs)
            {
                var hour = run.Time + lead;

                if (period.Contains(hour) && run.At(lead, height) is { IsKnown: true } wind && !double.IsNaN(share[hour]))
                {
                    buffer[count++] = new CurvePoint(wind.Speed, share[hour]);
                    learning += hour < validateFrom ? 1 : 0;
                }
            }

            byLead.Add(new LeadPoints(buffer.AsMemory(start..count), learning));
        }

        return byLead[..(byLead.FindLastIndex(points => points.Count > 0) + 1)];
    }
}
