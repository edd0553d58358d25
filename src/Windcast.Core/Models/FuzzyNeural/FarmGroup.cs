using Windcast.Core.Models.Rpc;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>One reference farm or a cluster of them, as a first-stage network sees it.</summary>
/// <param name="Series">What the network forecasts; null for the farms' joint power.</param>
/// <param name="Height">Of the NWP, in metres.</param>
internal sealed record FarmGroup(string[] FarmIds, SeriesId? Series, int Height)
{
    /// <summary>
    /// Where <paramref name="series"/> has no history, the farms' power takes its place, and failing that the total.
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

    /// <summary>For each hour ahead.</summary>
    public double[]?[] InputsAhead(RegionView view, int horizon) =>
        WindInputs.Compute(view, Among(view.References), Height, new Period(view.Origin + 1, view.Origin + 1 + horizon));

    /// <summary>For each of some past hours, from the runs that had arrived by then.</summary>
    public double[]?[] PastInputs(RegionView view, Hour[] hours)
    {
        var farms = Among(view.References);
        return Array.ConvertAll(hours, hour => WindInputs.Compute(view.Rewind(hour), farms, Height, new Period(hour, hour + 1))[0]);
    }

    /// <summary>What the network should have given.</summary>
    public IEnumerable<double> Shares(RegionView view, IEnumerable<Hour> hours)
    {
        var farms = Among(view.References);
        return hours.Select(hour => Series is { } series ? view.Share(series, hour) : view.JointShare(farms, hour));
    }

    /// <summary>Its farms of Type 1, whose power arrives live.</summary>
    public Farm[] OnlineFarms(RegionView view) => Among(view.OnlineReferences);

    public RecentShare? LatestOnline(RegionView view)
    {
        var farms = OnlineFarms(view);

        return Enumerable.Range(0, farms.Length == 0 ? 0 : OnlineCorrection.OldestMeasurement + 1)
            .Select(age => (RecentShare?)new RecentShare(view.JointShare(farms, view.Origin - age), age))
            .FirstOrDefault(recent => recent is { Share: not double.NaN });
    }

    private Farm[] Among(IReadOnlyList<Farm> farms) => [.. farms.Where(farm => FarmIds.Contains(farm.Id, Farm.IdComparer))];
}
