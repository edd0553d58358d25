using Windcast.Core.Availability;
using Windcast.Core.Notices;
using Windcast.Core.Regions;

namespace Windcast.Core.Reconciliation;

/// <summary>Works out where each series stands at the origin, and how its notices fall within the hours.</summary>
internal sealed class QuarterHours
{
    private const int PerHour = FineReadings.QuartersPerHour;

    private readonly FleetPotential potential;
    private readonly FleetProduction production;
    private readonly int count;

    /// <summary>Null where no notice holds in any hour of the forecast.</summary>
    private readonly Dictionary<Part, Quarter[]>? byPart;

    public QuarterHours(FleetPotential potential, FleetProduction production)
    {
        var definition = potential.View.Metered.Definition;
        SeriesId[] groups = [.. definition.Subregions, SeriesId.Total];

        this.potential = potential;
        this.production = production;
        count = (PerHour * potential.Horizon) + 1;

        if (groups.Concat(definition.Farms.Select(farm => farm.Series)).Any(HasNotices))
        {
            byPart = potential.Parts.ToDictionary(part => part, Split);

            foreach (var group in groups.Where(HasNotices))
            {
                ShareLimit(group);
            }
        }
    }

    public WithinHour Describe(SeriesId series, double spread)
    {
        var parts = potential.GetParts(series);
        var (startMw, isFine) = Start(series, parts);
        var facts = new WithinHour(startMw, spread, potential.Ceilings.For(series)) { StartsAtReading = isFine };

        if (byPart is null
            || !parts.Select(part => part.Farm?.Series).OfType<SeriesId>().Concat(production.GetWholes(series)).Any(HasNotices))
        {
            return facts;
        }

        var limits = production.GetWholes(series).Where(HasNotices).Select(ByQuarter).ToList();

        float Factor(int index)
        {
            var ahead = GetHour(index);
            var potentialMw = parts.Sum(part => part.PotentialShare(ahead) * part.CapacityMw[ahead]);

            return potentialMw > 0 ? (float)(parts.Sum(part => byPart[part][index].PowerMw) / potentialMw) : 1;
        }

        float MaxMw(int index) =>
            (float)limits.Aggregate(parts.Sum(part => byPart[part][index].MaxMw), (mw, limit) => limit[index].Limit(mw));

        return facts with
        {
            QuarterFactors = [.. Enumerable.Range(0, count).Select(Factor)],
            QuarterMaxMw = [.. Enumerable.Range(0, count).Select(MaxMw)],
        };
    }

    private static int GetHour(int quarter) => (quarter + PerHour - 1) / PerHour;

    private bool HasNotices(SeriesId series) => production.Notices.For(series).Any(hour => hour != Announcement.None);

    /// <summary>Without the limits that the readings have overruled.</summary>
    private Announcement[] ByQuarter(SeriesId series)
    {
        var hourly = production.Notices.For(series);
        var quarters = potential.View.History.Schedule.ByQuarter(series, potential.View.Origin, count);

        return [.. quarters.Select(
            (quarter, index) => hourly[GetHour(index)].LimitedPart > 0 ? quarter : quarter with { LimitedPart = 0 })];
    }

    /// <summary>A part's production is shared out over the quarters only in hours in which it runs as announced.</summary>
    private Quarter[] Split(Part part)
    {
        var announcements = part.Farm is { } farm && HasNotices(farm.Series) ? ByQuarter(farm.Series) : null;
        var isAsAnnounced = part.Explanations.All(explanation => explanation.Hypothesis.State == FarmState.Running);

        Quarter At(int index)
        {
            var ahead = GetHour(index);

            if (announcements is null || !isAsAnnounced)
            {
                return new Quarter(production.OwnPowerMw(part, ahead), production.MaxMw(part, ahead));
            }

            var inServiceMw = announcements[index].Available * part.CapacityMw[ahead];
            return new Quarter(
                announcements[index].Limit(part.PotentialShare(ahead) * inServiceMw), announcements[index].Limit(inServiceMw));
        }

        return [.. Enumerable.Range(0, count).Select(At)];
    }

    private void ShareLimit(SeriesId group)
    {
        var members = potential.GetParts(group).Select(part => byPart![part]).ToList();

        foreach (var (index, announcement) in ByQuarter(group).Index())
        {
            var mw = members.Sum(member => member[index].PowerMw);

            foreach (var member in mw > 0 ? members : [])
            {
                member[index] = member[index] with { PowerMw = member[index].PowerMw * announcement.Limit(mw) / mw };
            }
        }
    }

    /// <summary>A part with only hourly values is taken to be half way between the last hour and the next.</summary>
    private (double Mw, bool IsFine) Start(SeriesId series, IReadOnlyList<Part> parts)
    {
        var view = potential.View;
        var source = view.Metered.Source;

        if (series == SeriesId.Total && source.MeteredTotal?.Fine?.LastMw[view.Origin] is { } totalMw and not double.NaN
            && !double.IsNaN(view.Metered.Share(series, view.Origin)))
        {
            return (Math.Max(0, totalMw), true);
        }

        var (mw, isFine) = (0.0, false);

        foreach (var part in parts)
        {
            var isRead = part.Status is { } status && status.Stamp == view.Origin
                && status.Conclusion.Reading.Kind is ReadingKind.Usable or ReadingKind.Held;
            var meter = isRead ? source.GetPower(part.Farm!) : null;
            var lastMw = meter?.Fine?.LastMw[view.Origin] ?? double.NaN;
            var hourMw = meter?.PowerMw[view.Origin] ?? production.PowerMw(part, 0);

            isFine |= !double.IsNaN(lastMw);
            mw += Math.Clamp(double.IsNaN(lastMw) ? (hourMw + production.PowerMw(part, 1)) / 2 : lastMw, 0, part.CapacityMw[0]);
        }

        return (mw, isFine);
    }

    private readonly record struct Quarter(double PowerMw, double MaxMw);
}
