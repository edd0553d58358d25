using Windcast.Core.Availability;
using Windcast.Core.Regions;

namespace Windcast.Core.Reconciliation;

/// <summary>What every series will produce: each part's potential times its availability, under any limit.</summary>
internal sealed class FleetProduction
{
    /// <summary>The chances of the outcomes of a sum are resolved to one in this many.</summary>
    private const int Resolution = 100;

    private readonly FleetPotential potential;
    private readonly Dictionary<Part, Production> byPart;

    public FleetProduction(FleetPotential potential)
    {
        var view = potential.View;

        this.potential = potential;
        Notices = new NoticesAhead(view, potential.Horizon);
        byPart = potential.Parts.ToDictionary(part => part, Produce);

        foreach (var group in view.Metered.Definition.Subregions.Append(SeriesId.Total))
        {
            ShareLimit(group);
        }
    }

    public NoticesAhead Notices { get; }

    public double PowerMw(Part part, int ahead) => byPart[part].PowerMw[ahead];

    /// <summary>Before any limit that it shares with other farms.</summary>
    public double OwnPowerMw(Part part, int ahead) =>
        byPart[part].Outcomes[ahead].Sum(one => one.Probability * Notices.For(part.Farm?.Series)[ahead].Limit(one.PowerMw));

    public double MaxMw(Part part, int ahead) => byPart[part].MaxMw[ahead];

    /// <summary>
    /// The total in the hour that ended at the origin: the live readings, and the start of the other parts' paths.
    /// NaN if no farm has been measured in that hour, and the total not lately.
    /// </summary>
    public double NowcastMw()
    {
        var view = potential.View;
        double liveMw = 0, estimatedMw = 0;
        var isMeasured = false;

        foreach (var part in potential.Parts)
        {
            var reading = part.Status is { } status && status.Stamp == view.Origin ? status.Conclusion.Reading : Reading.Missing;
            var readingMw = reading.Share <= Reading.MaxShare ? Math.Max(0, reading.Share) * part.CapacityMw[0] : 0;
            var isTrusted = reading.Kind is ReadingKind.Usable or ReadingKind.Held;

            isMeasured |= reading.Kind != ReadingKind.Missing;
            liveMw += readingMw;
            estimatedMw += isTrusted ? 0 : Math.Max(0, byPart[part].PowerMw[0] - readingMw);
        }

        if (view.MeteredTotalMw() is var totalMw and not double.NaN)
        {
            return Math.Max(liveMw, totalMw);
        }

        isMeasured |= view.AssessTotal() is { } total && view.IsLive(total);

        return isMeasured ? Math.Max(liveMw, Notices.For(SeriesId.Total)[0].Limit(liveMw + estimatedMw)) : double.NaN;
    }

    public SeriesPath GetPath(SeriesId series)
    {
        var parts = potential.GetParts(series);
        var limits = GetWholes(series).Select(whole => Notices.For(whole)).ToList();
        var ceiling = potential.Ceilings.For(series);
        var inner = series == SeriesId.Total ? potential.View.Metered.Definition.Subregions : [];

        HourPath HourAt(int ahead)
        {
            double capacityMw = 0, potentialMw = 0, powerMw = 0, availableMw = 0, maxMw = 0;

            foreach (var part in parts)
            {
                var production = byPart[part];

                capacityMw += part.CapacityMw[ahead];
                potentialMw += part.PotentialShare(ahead) * part.CapacityMw[ahead];
                powerMw += production.PowerMw[ahead];
                availableMw += production.AvailableMw[ahead];
                maxMw += production.MaxMw[ahead];
            }

            foreach (var subregion in inner.Where(one => Notices.For(one)[ahead].LimitedPart > 0))
            {
                availableMw -= AboveLimit(subregion, ahead, production => production.AvailableMw);
                maxMw -= AboveLimit(subregion, ahead, production => production.MaxMw);
            }

            foreach (var limit in limits)
            {
                availableMw = Math.Min(availableMw, limit[ahead].Limit(capacityMw));
                maxMw = Math.Min(maxMw, limit[ahead].Limit(capacityMw));
            }

            availableMw = Math.Max(powerMw, availableMw);
            maxMw = Math.Max(powerMw, Math.Min(maxMw, ceiling * capacityMw));
            return new HourPath(capacityMw, potentialMw, powerMw, availableMw, maxMw, Factors(series, parts, ahead, potentialMw));
        }

        return new SeriesPath([.. Enumerable.Range(1, potential.Horizon).Select(HourAt)]);
    }

    /// <summary>The series itself, and those that hold it.</summary>
    public IEnumerable<SeriesId> GetWholes(SeriesId series)
    {
        yield return series;

        if (series.Kind == SeriesKind.Farm && potential.View.Metered.Definition.FindFarm(series.Name)?.Subregion is { } name)
        {
            yield return SeriesId.OfSubregion(name);
        }

        if (series.Kind != SeriesKind.Total)
        {
            yield return SeriesId.Total;
        }
    }

    private double AboveLimit(SeriesId group, int ahead, Func<Production, double[]> megawatts)
    {
        var mw = potential.GetParts(group).Sum(part => megawatts(byPart[part])[ahead]);
        return mw - Notices.For(group)[ahead].Limit(mw);
    }

    private Production Produce(Part part)
    {
        var announcements = Notices.For(part.Farm?.Series);
        var outcomes = PartOutcome.List(part, announcements, potential.View);
        var production = new Production(outcomes);

        for (var ahead = 0; ahead < outcomes.Length; ahead++)
        {
            foreach (var outcome in outcomes[ahead])
            {
                var availableMw = announcements[ahead].Limit(outcome.AvailableMw);

                production.UnlimitedMw[ahead] += outcome.Probability * outcome.PowerMw;
                production.PowerMw[ahead] += outcome.Probability * announcements[ahead].Limit(outcome.PowerMw);
                production.AvailableMw[ahead] += outcome.Probability * availableMw;
                production.MaxMw[ahead] = Math.Max(production.MaxMw[ahead], availableMw);
            }

            outcomes[ahead].Sort((first, second) => first.PowerMw.CompareTo(second.PowerMw));
        }

        return production;
    }

    /// <summary>The farms under a shared limit give way in proportion to their power.</summary>
    private void ShareLimit(SeriesId group)
    {
        foreach (var (ahead, announcement) in Notices.For(group).Index().Where(hour => hour.Item.LimitedPart > 0))
        {
            var members = potential.GetParts(group).Select(part => byPart[part]).ToList();
            var mw = members.Sum(member => member.PowerMw[ahead]);

            foreach (var member in mw > 0 ? members : [])
            {
                member.PowerMw[ahead] *= announcement.Limit(mw) / mw;
            }
        }
    }

    /// <summary>
    /// The ways in which production can relate to potential. Farms in doubt are taken to recover together, which is the
    /// widest assumption. The series' own limit is left out: it cuts the quantiles off instead of scaling them.
    /// </summary>
    private Factor[] Factors(SeriesId series, IReadOnlyList<Part> parts, int ahead, double potentialMw)
    {
        double certainMw = 0, unlimitedMw = 0, limitedMw = 0, inServiceMw = 0;
        List<List<PartOutcome>>? inDoubt = null;

        foreach (var part in parts)
        {
            var production = byPart[part];

            unlimitedMw += production.UnlimitedMw[ahead];
            limitedMw += production.PowerMw[ahead];
            inServiceMw += production.AvailableMw[ahead];

            if (production.Outcomes[ahead] is [var only])
            {
                certainMw += only.PowerMw;
            }
            else
            {
                (inDoubt ??= []).Add(production.Outcomes[ahead]);
            }
        }

        if (potentialMw == 0)
        {
            var capacityMw = parts.Sum(part => part.CapacityMw[ahead]);
            return [new Factor(1, capacityMw > 0 ? inServiceMw / capacityMw : 0)];
        }

        var isAtOwnLimit = limitedMw < unlimitedMw && limitedMw >= Notices.For(series)[ahead].Limit(unlimitedMw) - 1e-9;
        var scale = (isAtOwnLimit || unlimitedMw == 0 ? 1 : limitedMw / unlimitedMw) / potentialMw;

        if (inDoubt is null)
        {
            return [new Factor(1, scale * certainMw)];
        }

        return
        [
            .. Enumerable.Range(0, Resolution)
                .Select(step => certainMw + inDoubt.Sum(outcomes => PowerAt(outcomes, (step + 0.5) / Resolution)))
                .CountBy(mw => Math.Round(scale * mw, 2))
                .Select(factor => new Factor((double)factor.Value / Resolution, factor.Key)),
        ];
    }

    /// <param name="outcomes">Lowest power first.</param>
    private static double PowerAt(List<PartOutcome> outcomes, double level)
    {
        var below = 0.0;

        foreach (var outcome in outcomes)
        {
            below += outcome.Probability;

            if (below >= level)
            {
                return outcome.PowerMw;
            }
        }

        return outcomes[^1].PowerMw;
    }

    /// <summary>One part's expected values, for each hour from the origin on.</summary>
    private sealed class Production(List<PartOutcome>[] outcomes)
    {
        public List<PartOutcome>[] Outcomes => outcomes;

        public double[] UnlimitedMw { get; } = new double[outcomes.Length];

        public double[] PowerMw { get; } = new double[outcomes.Length];

        public double[] AvailableMw { get; } = new double[outcomes.Length];

        public double[] MaxMw { get; } = new double[outcomes.Length];
    }
}
