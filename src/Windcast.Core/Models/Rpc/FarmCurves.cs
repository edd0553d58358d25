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
    /// <param name="share">The series to fit: usually the farm's own share of capacity.</param>
    /// <returns>Null where too few hours have both a run and a measurement.</returns>
    public static FarmCurves? Fit(Farm farm, IReadOnlyList<WindRun> runs, HourlySeries share, Period period, Hour validateFrom)
    {
        if (runs.Count == 0)
        {
            return null;
        }

        var height = runs[^1].NearestLevel(WindRun.HubHeight).Height;

        IEnumerable<WindOutcome> Outcomes()
        {
            foreach (var run in runs)
            {
                var hours = new Period(run.Time, run.Time + run.LastLead + 1).Intersect(period);

                for (var hour = hours.From; hour < hours.To; hour++)
                {
                    yield return new WindOutcome(hour, run.At(hour - run.Time, height), share[hour]);
                }
            }
        }

        return LeadCurves.Fit(Outcomes(), validateFrom) is { } curves ? new FarmCurves(farm.Id, height, curves) : null;
    }

    /// <summary>A share of capacity; NaN where the run has no wind.</summary>
    public double At(WindRun run, int lead) => Curves.At(run.At(lead, Height));

    /// <summary>A share of capacity; NaN where no run in view covers the hour.</summary>
    public double At(RegionView view, Hour time) =>
        view.Definition.FindFarm(FarmId) is { } farm ? Curves.At(view.WindAt(farm, time, Height)) : double.NaN;
}
