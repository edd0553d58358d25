using Windcast.Core.Availability;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Reconciliation;

/// <summary>
/// Starts each part's path at its last reading. The gap between the reading and the model's own start is added to the path, and
/// fades as the farm's deviations usually do.
/// </summary>
/// <param name="startWeight">
/// The share of the gap that is added where the model has seen the reading: 0 for a model that makes full use of it, and 1 for
/// one that ignores it. A reading that the model has not seen always counts in full.
/// </param>
internal sealed class PathStart(FleetView view, SeriesProfiles profiles, Ceilings ceilings, double startWeight)
{
    /// <summary>The share of the total's deviation that is left an hour later.</summary>
    private const double TotalPersistence = 0.88;

    /// <summary>For each hour from the origin on, the share of a reading's deviation that is left.</summary>
    public static double[] Decay(FarmAssessment status, Hour origin, int hours)
    {
        // An older reading is compared with the model's start rather than with its own hour, so it is trusted less.
        var decay = new double[hours];
        decay[0] = Math.Pow(status.Persistence, 2 * (origin - status.Stamp));

        for (var ahead = 1; ahead < hours; ahead++)
        {
            decay[ahead] = decay[ahead - 1] * status.Persistence;
        }

        return decay;
    }

    /// <returns>The farms with no live meter that are assumed to share a widespread stop.</returns>
    public int Explain(IReadOnlyList<Part> parts)
    {
        var inRegion = WidespreadStop.Find(LiveFarms(parts));
        var inSubregion = parts.Where(part => part.Farm?.Subregion is not null)
            .GroupBy(part => part.Farm!.Subregion!)
            .ToDictionary(group => group.Key, group => WidespreadStop.Find(LiveFarms(group)));
        var total = view.AssessTotal() is { Conclusion.Hypotheses: not null } doubted ? doubted : null;
        var totalStart = parts.Sum(part => part.Shares[0] * part.WeightMw) / parts.Sum(part => part.WeightMw);
        var struck = 0;

        foreach (var part in parts)
        {
            var widespread = (part.Farm?.Subregion is { } name ? inSubregion[name] : null) ?? inRegion;
            var hasOwnNews = part.Status is { } status && (view.IsLive(status) || status.Conclusion.State != FarmState.Running);

            if (total is not null && !hasOwnNews && part.WeightMw > 0)
            {
                part.Explanations = FromTotal(part, total, totalStart);
            }
            else if (widespread is { } stop && !hasOwnNews && part.WeightMw > 0)
            {
                part.Explanations = [new(stop, part.Shares), new(Running(1 - stop.Probability), [.. part.Shares])];
                struck++;
            }
            else
            {
                part.Explanations = part.Status is { } own ? FromReadings(part, own) : [new(Running(1), part.Shares)];
            }
        }

        if (total is null)
        {
            StartUnmetered(parts);
        }

        return struck;
    }

    private static Hypothesis Running(double probability) => new(FarmState.Running, probability, 1, double.NaN, 0);

    private List<FarmAssessment> LiveFarms(IEnumerable<Part> parts) =>
        [.. parts.Select(part => part.Status).OfType<FarmAssessment>().Where(view.IsLive)];

    private Explanation[] FromReadings(Part part, FarmAssessment status)
    {
        var decay = Decay(status, view.Origin, part.Shares.Length);
        var weight = status.IsSeenByModel ? startWeight : 1;
        var ceiling = ceilings.For(part.Farm!.Series);

        Explanation Start(Hypothesis hypothesis)
        {
            var gap = double.IsNaN(hypothesis.Potential) ? 0 : hypothesis.Potential - part.Shares[0];

            // A limit hides how much more the farm could have given.
            gap = status.Conclusion.Reading.Kind == ReadingKind.Held ? Math.Max(0, gap) : gap;

            double Shifted(double share, int ahead) =>
                Math.Clamp(share + ((ahead == 0 ? 1 : weight) * gap * decay[ahead]), 0, ceiling);

            return new Explanation(hypothesis, [.. part.Shares.Select(Shifted)]);
        }

        return Array.ConvertAll(status.Hypotheses, Start);
    }

    /// <summary>The part shares whatever befell the total, as far as that is still going on at the origin.</summary>
    /// <param name="totalStart">The model's share for the total, in the hour that ended at the origin.</param>
    private Explanation[] FromTotal(Part part, FarmAssessment total, double totalStart)
    {
        var decay = Decay(total, view.Origin, part.Shares.Length);
        var lag = view.Origin - total.Stamp;
        var weight = total.IsSeenByModel ? startWeight : 1;

        IEnumerable<Explanation> Explain(Hypothesis hypothesis)
        {
            var gap = double.IsNaN(hypothesis.Potential) ? 0 : hypothesis.Potential - totalStart;
            var goesOn = hypothesis.State == FarmState.Running
                ? 1
                : view.History.Profile.RecoveryFrom(hypothesis.State).Survival(hypothesis.Age, lag)[lag];

            double Shifted(double share, int ahead) => Math.Clamp(share + ((ahead == 0 ? 1 : weight) * gap * decay[ahead]), 0, 1);

            yield return new(
                hypothesis with { Probability = hypothesis.Probability * goesOn, Age = hypothesis.Age + lag },
                [.. part.Shares.Select(Shifted)]);

            if (goesOn < 1)
            {
                yield return new(Running(hypothesis.Probability * (1 - goesOn)), [.. part.Shares.Select(Shifted)]);
            }
        }

        return [.. total.Hypotheses.SelectMany(Explain)];
    }

    /// <summary>
    /// Moves the parts that have no live meter towards what the present shows of them: a metered total if it has arrived, or
    /// else the live farms whose readings the model has not seen.
    /// </summary>
    private void StartUnmetered(IReadOnlyList<Part> parts)
    {
        var isLive = parts.ToLookup(part => part.Status is { } status && view.IsLive(status));
        var unmeteredMw = isLive[false].Sum(part => part.WeightMw);
        var measured = view.Metered.Source.MeteredTotal is null ? double.NaN : view.Potential.Share(SeriesId.Total, view.Origin);

        if (unmeteredMw == 0)
        {
            return;
        }

        var gap = double.IsNaN(measured)
            ? GapFromLiveFarms([.. isLive[true]], [.. isLive[false]])
            : parts.Sum(part => (measured - part.PotentialShare(0)) * part.WeightMw) / unmeteredMw;
        var weight = !double.IsNaN(measured) && view.Potential.GetDelay(SeriesId.Total) == 0 ? startWeight : 1;

        foreach (var shares in isLive[false].SelectMany(part => part.Explanations).Select(explanation => explanation.Shares))
        {
            for (var ahead = 0; ahead < shares.Length; ahead++)
            {
                var shift = (ahead == 0 ? 1 : weight) * gap * Math.Pow(TotalPersistence, ahead);
                shares[ahead] = Math.Clamp(shares[ahead] + shift, 0, 1);
            }
        }
    }

    /// <summary>
    /// The live farms' potential, scaled by how the rest usually compares with them, less the rest's own start. It counts as far
    /// as the model has not seen those farms, and as far as they are much of the region.
    /// </summary>
    private double GapFromLiveFarms(List<Part> live, List<Part> unmetered)
    {
        var (liveMw, unmeteredMw) = (live.Sum(part => part.WeightMw), unmetered.Sum(part => part.WeightMw));
        var unseenMw = live.Where(part => view.Potential.GetDelay(part.Farm!.Series) is null).Sum(part => part.WeightMw);

        if (unseenMw == 0)
        {
            return 0;
        }

        var usualLiveMw = live.Sum(part => part.Status!.Track.Profile.MeanShare * part.WeightMw);
        var usualRestMw = (profiles.GetMean(SeriesId.Total) * (liveMw + unmeteredMw)) - usualLiveMw;
        var utilisation = Math.Clamp(usualRestMw / unmeteredMw / Math.Max(0.01, usualLiveMw / liveMw), 0.7, 1.3);
        var expected = Math.Min(1, utilisation * live.Sum(part => part.PotentialShare(0) * part.WeightMw) / liveMw);
        var own = unmetered.Sum(part => part.PotentialShare(0) * part.WeightMw) / unmeteredMw;

        return (expected - own) * unseenMw / liveMw * Math.Min(1, 2 * liveMw / (liveMw + unmeteredMw));
    }
}
