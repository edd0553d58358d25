using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Availability;

/// <summary>Gives each forecast the recent history of its farms. The origins of one day share that work.</summary>
/// <param name="profile">Null for a model that was trained without one. The farms are then judged by the weeks in view.</param>
internal sealed class FleetMonitor(FleetProfile? profile)
{
    /// <summary>Before the origin's day. It covers the two weeks of errors that the ensemble corrects with.</summary>
    private const int JudgedHours = 15 * Hour.PerDay;

    private const int MaxRemembered = 16;

    private readonly ConditionalWeakTable<Region, ConcurrentDictionary<Key, Lazy<FleetHistory>>> histories = [];

    public FleetProfile? Profile => profile;

    public FleetView Observe(RegionView view)
    {
        if (profile is null)
        {
            return new FleetView(view, FleetHistory.Train(view));
        }

        var day = view.Origin - view.Origin.OfDay;
        var key = new Key(view.Inputs, day, view.Source.Notices.Count(notice => notice.KnownFrom <= view.Origin.Time));
        var remembered = histories.GetOrCreateValue(view.Source);

        if (remembered.Count >= MaxRemembered)
        {
            remembered.Clear();
        }

        FleetHistory Judge() => FleetHistory.Judge(
            view,
            profile,
            new Period(day - RegionView.MemoryHours, day + Hour.PerDay),
            new Period(day - JudgedHours, day + Hour.PerDay));

        return new FleetView(view, remembered.GetOrAdd(key, _ => new Lazy<FleetHistory>(Judge)).Value);
    }

    /// <summary>A history for every origin from <paramref name="first"/> to the view's, judged on each call.</summary>
    public FleetView Review(RegionView view, Hour first)
    {
        var judged = view.Past.Intersect(new Period(first - JudgedHours, view.Origin + 1));
        var history = profile is null ? FleetHistory.Train(view) : FleetHistory.Judge(view, profile, view.Past, judged);

        return new FleetView(view, history);
    }

    /// <param name="KnownNotices">Notices only ever become known, so their count tells which are.</param>
    private sealed record Key(ModelInputs Inputs, Hour Day, int KnownNotices);
}
