using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>
/// Pinson and others (2003), Section II.F: the region's error, estimated from the online references' errors. The scale from
/// theirs to the region's is fitted, because part of a farm's error is its own.
/// </summary>
/// <param name="Scale">The regression of the region's error on the online references' measured and forecast shares.</param>
internal sealed record PseudoError(LinearFit Scale)
{
    private const int MaxHours = 1500;

    /// <returns>Null where no site is online.</returns>
    public static PseudoError? Fit(TrainingTask task, FirstStage first, FuzzyNetwork region)
    {
        Hour[] hours = [.. task.Origins(task.Everything, MaxHours)];
        var past = first.Hindcast(task.View, hours);
        var errors =
            first.RegionInputs(past).Zip(hours, (inputs, hour) => task.View.Share(SeriesId.Total, hour) - region.At(inputs));
        var (measured, forecast) = CompareOnline(task.View, first, past, hours);

        return LinearFit.Solve([measured, forecast], [.. errors], TrainingTask.MinExamples) is { } fit ? new(fit) : null;
    }

    /// <summary>A share of the region's capacity for each hour; NaN where no online reference reported.</summary>
    /// <param name="past">From the networks as trained: once they have adapted, their errors no longer show a drift.</param>
    public double[] Estimate(RegionView view, FirstStage first, SiteHours[] past, Hour[] hours)
    {
        var online = CompareOnline(view, first, past, hours);
        return [.. online.Measured.Zip(online.Forecast, (produced, forecast) => Scale.At(produced, forecast))];
    }

    /// <summary>For each hour, the online references' measured and forecast power, as shares of their capacity.</summary>
    private static (double[] Measured, double[] Forecast) CompareOnline(
        RegionView view, FirstStage first, SiteHours[] past, Hour[] hours)
    {
        var (produced, forecast) = (new WeightedMean[hours.Length], new WeightedMean[hours.Length]);

        foreach (var (site, hindcast) in first.Sites.Zip(past))
        {
            var farms = site.Site.OnlineFarms(view);

            foreach (var (index, hour) in hours.Index())
            {
                if (view.JointShare(farms, hour) is var share && double.IsFinite(share + hindcast.Shares[index]))
                {
                    var megawatts = farms.Sum(farm => farm.CapacityAt(hour));
                    produced[index].Add(share, megawatts);
                    forecast[index].Add(hindcast.Shares[index], megawatts);
                }
            }
        }

        return (Array.ConvertAll(produced, mean => mean.Value), Array.ConvertAll(forecast, mean => mean.Value));
    }
}
