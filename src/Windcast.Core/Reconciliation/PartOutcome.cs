using Windcast.Core.Availability;
using Windcast.Core.Notices;

namespace Windcast.Core.Reconciliation;

/// <summary>One way in which a part's hour can turn out, before any limit.</summary>
/// <param name="AvailableMw">The capacity that is then in service.</param>
internal readonly record struct PartOutcome(double Probability, double PowerMw, double AvailableMw)
{
    /// <summary>For each hour from the origin on: under each explanation, the spell either goes on or has ended.</summary>
    public static List<PartOutcome>[] List(Part part, Announcement[] announcements, FleetView view)
    {
        var outcomes = Array.ConvertAll(part.CapacityMw, _ => new List<PartOutcome>(1));

        foreach (var (hypothesis, shares) in part.Explanations)
        {
            var isOwn = part.Status?.Hypotheses.Contains(hypothesis) == true;
            var lag = isOwn ? view.Origin - part.Status!.Stamp : 0;
            var levels = Levels(hypothesis, announcements, isOwn);
            var survival = hypothesis.State == FarmState.Running
                ? null
                : view.History.Profile.RecoveryFrom(hypothesis.State).Survival(hypothesis.Age, lag + outcomes.Length);

            void Add(int ahead, double chance, double level)
            {
                var availableMw = level * part.CapacityMw[ahead];

                if (chance > 0)
                {
                    outcomes[ahead].Add(
                        new PartOutcome(hypothesis.Probability * chance, shares[ahead] * availableMw, availableMw));
                }
            }

            for (var ahead = 0; ahead < outcomes.Length; ahead++)
            {
                var goesOn = survival?[lag + ahead] ?? 0;

                Add(ahead, goesOn, levels[ahead]);
                Add(ahead, 1 - goesOn, announcements[ahead].Available);
            }
        }

        return outcomes;
    }

    /// <summary>
    /// The share in service while a spell goes on. Readings overrule a notice only until another outage begins.
    /// </summary>
    /// <param name="isOwn">
    /// False for a stop that is assumed from other farms, whose level is a share of what is announced.
    /// </param>
    private static double[] Levels(Hypothesis hypothesis, Announcement[] announcements, bool isOwn)
    {
        var levels = new double[announcements.Length];
        var overrules = hypothesis.State == FarmState.AboveNotice;

        for (var ahead = 0; ahead < levels.Length; ahead++)
        {
            var announced = announcements[ahead].Available;
            overrules &= ahead == 0 || announced > announcements[ahead - 1].Available - 0.02;

            levels[ahead] = hypothesis.State == FarmState.AboveNotice
                ? overrules ? Math.Max(hypothesis.Level, announced) : announced
                : isOwn ? Math.Min(hypothesis.Level, announced) : hypothesis.Level * announced;
        }

        return levels;
    }
}
