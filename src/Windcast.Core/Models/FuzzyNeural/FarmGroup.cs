using Windcast.Core.Models.Rpc;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>
/// The reference farm, or the cluster of farms, that one first-stage network forecasts. It is also called a site.
/// </summary>
/// <param name="Series">What the network forecasts; null for the farms' joint power.</param>
/// <param name="Height">The height of the forecast wind, in metres.</param>
internal sealed record FarmGroup(string[] FarmIds, SeriesId? Series, int Height)
{
    /// <summary>
    /// If <paramref name="series"/> has too little history, the network learns the farms' joint power instead. If that has too
    /// little as well, it learns the total.
    /// </summary>
    /// <param name="farms">References that have weather runs.</param>
    public static FarmGroup Create(RegionView view, IReadOnlyList<Farm> farms, SeriesId? series)
    {
        var height = view.Runs(farms[0])[^1].NearestLevel(WindRun.HubHeight).Height;
        var site = new FarmGroup([.. farms.Select(farm => farm.Id)], series, height);

        bool HasHistory(FarmGroup candidate) =>
            candidate.Shares(view, view.Past.Hours()).Where(double.IsFinite).Skip(TrainingTask.MinExamples).Any();

        return Array.Find([site, site with { Series = null }], HasHistory) ?? site with { Series = SeriesId.Total };
    }

    /// <summary>The network's inputs for each hour ahead.</summary>
    public HourlyInputs InputsAhead(RegionView view, int horizon) =>
        WindInputs.Compute(view, Among(view.References), Height, new Period(view.Origin + 1, view.Origin + 1 + horizon));

    /// <summary>The network's inputs for some past hours, each from the runs that had arrived by then.</summary>
    public HourlyInputs PastInputs(RegionView view, Hour[] hours)
    {
        var farms = Among(view.References);

        return new HourlyInputs(
            hours.Select(hour => WindInputs.Compute(view.Rewind(hour), farms, Height, new Period(hour, hour + 1))[0]));
    }

    /// <summary>The measured shares of capacity that the network is trained to forecast.</summary>
    public IEnumerable<double> Shares(RegionView view, IEnumerable<Hour> hours)
    {
        var farms = Among(view.References);
        return hours.Select(hour => Series is { } series ? view.Share(series, hour) : view.JointShare(farms, hour));
    }

    /// <summary>Its farms whose power arrives live, which the paper calls Type 1.</summary>
    public Farm[] OnlineFarms(RegionView view) => Among(view.OnlineReferences);

    public RecentShare? LatestOnline(RegionView view)
    {
        var farms = OnlineFarms(view);

        for (var age = 0; age <= OnlineCorrection.MaxMeasurementAge && farms.Length > 0; age++)
        {
            var share = view.JointShare(farms, view.Origin - age);

            if (!double.IsNaN(share))
            {
                return new RecentShare(share, age);
            }
        }

        return null;
    }

    private Farm[] Among(IReadOnlyList<Farm> farms) => [.. farms.Where(farm => FarmIds.Contains(farm.Id, Farm.IdComparer))];
}
