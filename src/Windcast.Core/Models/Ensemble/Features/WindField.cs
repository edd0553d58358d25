using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.Ensemble.Features;

/// <summary>
/// The weather over all sites as of one run. Each hour comes from the newest run that covers it, so older runs supply the
/// hours before this run and any farm that it lacks. A farm with no run at all takes the wind of the most similar farm.
/// </summary>
internal sealed record WindField
{
    /// <summary>The hours that tracks hold before and after <see cref="Hours"/>, for the features that look around.</summary>
    public const int Margin = 12;

    /// <summary>
    /// Hours before the run are forecast too, so that the latest measurements can be set against this run's view of them.
    /// </summary>
    private const int HoursBefore = 4;

    private const int HalfDay = 12;

    private readonly Site[] sites;
    private readonly ArraySegment<WindRun>[] runs;

    /// <summary>All the hours that it could forecast.</summary>
    private readonly Period reach;

    private WindField(Site[] sites, RegionDefinition definition, ArraySegment<WindRun>[] runs, Hour run, int maxLead)
    {
        this.sites = sites;
        this.runs = runs;
        Definition = definition;
        Run = run;

        var end = runs.Where(own => own.Count > 0).Max(own => own[^1].Time + own[^1].LastLead);
        Hours = reach = new Period(run - HoursBefore, Hour.Min(end, run + maxLead) + 1);
    }

    public RegionDefinition Definition { get; }

    /// <summary>The time of the newest run.</summary>
    public Hour Run { get; }

    /// <summary>The hours to forecast.</summary>
    public Period Hours { get; private init; }

    /// <summary>One of the runs of <see cref="Run"/>.</summary>
    public WindRun Newest => runs.First(own => own is [.., var last] && last.Time == Run)[^1];

    private int TrackHours => Hours.Length + (2 * Margin);

    /// <summary>From the runs in view up to <paramref name="latest"/>; null if there is none.</summary>
    public static WindField? Create(Site[] sites, RegionView view, Hour latest, int maxLead)
    {
        var runs = Array.ConvertAll(sites, site =>
            view.Definition.FindFarm(site.FarmId) is { } farm ? Until(view.Runs(farm), latest) : ArraySegment<WindRun>.Empty);

        if (runs.Max(own => own is [.., var last] ? last.Time : (Hour?)null) is not { } run)
        {
            return null;
        }

        return new WindField(
            sites,
            view.Definition,
            Array.ConvertAll(runs, own => own[Until(own, run - maxLead).Count..]),
            run,
            maxLead);
    }

    /// <summary>The same field, ending at <paramref name="last"/> but keeping its first hour. No feature changes.</summary>
    public WindField CutAfter(Hour last) =>
        this with { Hours = Hours with { To = Hour.Min(Hours.To, Hour.Max(Hours.From, last) + 1) } };

    /// <summary>
    /// Whether it is made of the same run objects. Runs never change, so its forecast is then the same too.
    /// </summary>
    public bool IsSameAs(WindField other) =>
        Definition == other.Definition
        && runs.Zip(other.runs).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second, ReferenceEqualityComparer.Instance));

    /// <summary>For each of <see cref="Hours"/>, whether any site has a wind.</summary>
    public bool[] Covered() =>
        [.. Hours.Hours().Select(hour => sites.Index().Any(site => WindAt(site.Index, hour, Run, site.Item.Hub).IsKnown))];

    /// <summary>
    /// The mean wind of some sites, by their capacity. Index 0 is <see cref="Margin"/> hours before <see cref="Hours"/>.
    /// </summary>
    public WindTrack Track(IReadOnlyList<int> members)
    {
        if (members is [var only])
        {
            return Filled(only);
        }

        var mean = new WindTrack(TrackHours);
        double[] weights = [.. members.Select(site => 1e-6 + (Definition.FindFarm(sites[site].FarmId)?.CapacityAt(Run) ?? 0))];
        var sum = weights.Sum();

        foreach (var (site, weight) in members.Zip(weights))
        {
            mean.Add(Filled(site), (float)(weight / sum));
        }

        return mean;
    }

    private static ArraySegment<WindRun> Until(ArraySegment<WindRun> runs, Hour latest) =>
        runs[..WindRun.CountBefore(runs, latest + 1)];

    private WindTrack Filled(int site)
    {
        var track = new WindTrack(TrackHours);
        var known = new bool[TrackHours];

        for (var index = 0; index < known.Length; index++)
        {
            known[index] = TrySet(track, index, site) || (reach.Contains(HourAt(index)) && TrySetFromOthers(track, index, site));
        }

        // The hours that are left take the wind of the last known hour before them, or else of the first.
        var source = Math.Max(0, Array.IndexOf(known, true));

        for (var index = 0; index < known.Length; index++)
        {
            source = known[index] ? index : source;

            if (source != index)
            {
                track.CopyHour(index, track, source);
            }
        }

        return track;
    }

    private bool TrySetFromOthers(WindTrack track, int index, int site) =>
        sites[site].StandIns.Concat(Enumerable.Range(0, sites.Length)).Any(other => TrySet(track, index, other));

    private bool TrySet(WindTrack track, int index, int site)
    {
        var (hour, hub, other) = (HourAt(index), sites[site].Hub, sites[site].Other);

        if (WindAt(site, hour, Run, hub) is not { IsKnown: true } wind)
        {
            return false;
        }

        static float Or(Wind wind, float otherwise) => wind.IsKnown ? wind.Speed : otherwise;

        var (sine, cosine) = float.IsNaN(wind.Direction) ? (0, 0) : float.SinCosPi(wind.Direction / 180);

        track.Speed[index] = wind.Speed;
        track.Power[index] = (float)sites[site].Curve.At(wind.Speed);
        track.Eastward[index] = -sine * wind.Speed;
        track.Northward[index] = -cosine * wind.Speed;
        track.OtherHeight[index] = other == hub ? wind.Speed : Or(WindAt(site, hour, Run, other), wind.Speed);
        track.Earlier[index] = Or(WindAt(site, hour, Run - HalfDay, hub), wind.Speed);
        track.Earliest[index] = Or(WindAt(site, hour, Run - Hour.PerDay, hub), track.Earlier[index]);

        return true;
    }

    private Hour HourAt(int index) => Hours.From - Margin + index;

    /// <summary>
    /// From the newest run up to <paramref name="latest"/> that covers the hour, in units of the level's mean speed.
    /// </summary>
    private Wind WindAt(int site, Hour hour, Hour latest, SiteLevel level)
    {
        var own = runs[site].AsSpan();

        for (var index = own.Length - 1; index >= 0; index--)
        {
            if (own[index].Time <= latest && own[index].At(hour - own[index].Time, level.Height) is { IsKnown: true } wind)
            {
                return wind with { Speed = wind.Speed / level.MeanSpeed };
            }
        }

        return Wind.Missing;
    }
}
