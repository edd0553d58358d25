namespace Windcast.Core.Evaluation;

/// <summary>The last week's errors against those of the weeks before, in percent of capacity.</summary>
internal sealed record Drift(double Nmae, double Bias, double EarlierNmae);

/// <summary>A windy week has larger errors than a calm one, so only a large change counts as drift.</summary>
internal static class DriftRule
{
    public const int DaysCompared = 35;

    private const int RecentDays = 7;
    private const int MinEarlierDays = 7;
    private const double MaxErrorGrowth = 1.6;

    /// <summary>A bias that is this share of the NMAE means that nearly every error has the same sign.</summary>
    private const double MaxBiasShare = 0.8;

    /// <summary>In points of capacity. A smaller change does not justify an alert.</summary>
    private const double MinChange = 3;

    /// <param name="days">Newest first.</param>
    public static Drift? Find(IReadOnlyList<SeriesTally> days)
    {
        if (days.Count < RecentDays + MinEarlierDays)
        {
            return null;
        }

        // Errors grow with the horizon, so a longer one must not look like drift.
        var horizon = days.Take(DaysCompared).Min(day => day.ByHorizon.Length);
        var recent = days.Take(RecentDays).Aggregate((sum, day) => sum.Plus(day)).UpTo(horizon).Overall();
        var earlier = days.Take(DaysCompared).Skip(RecentDays).Aggregate((sum, day) => sum.Plus(day)).UpTo(horizon).Overall();

        var hasGrown = recent.Nmae > Math.Max(MaxErrorGrowth * earlier.Nmae, earlier.Nmae + MinChange);
        var isBiased = Math.Abs(recent.Bias) > Math.Max(MaxBiasShare * recent.Nmae, MinChange);

        return hasGrown || isBiased ? new Drift(recent.Nmae, recent.Bias, earlier.Nmae) : null;
    }
}
