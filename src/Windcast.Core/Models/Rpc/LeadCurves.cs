using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.Rpc;

/// <summary>The wind that a run gave for an hour, and the share of capacity that was produced in it.</summary>
internal readonly record struct WindOutcome(Hour Time, Wind Wind, double Share);

/// <summary>
/// A power curve for each lead time, with its bin width chosen on the validation error of the curve alone. Algorithm 1 of
/// Siebert and Kariniotakis (2006) chooses it with the online correction fitted as well. That needs one horizon for each curve.
/// With hourly origins, a curve serves many horizons, each with its own correction, and must also work without one.
/// </summary>
internal sealed record LeadCurves(PowerCurve[] ByLead)
{
    /// <summary>A lead with fewer points than this also uses those of the leads around it.</summary>
    private const int MinPoints = 200;

    /// <summary>In m/s. The first is the default, where there is too little data to validate on.</summary>
    private static readonly double[] BinWidths = [2, 0.5, 1, 1.5, 3, 4];

    /// <summary>
    /// Chooses bin sizes on the hours from <paramref name="validateFrom"/>, then fits on all. Null with too few outcomes.
    /// </summary>
    public static LeadCurves? Fit(IEnumerable<WindOutcome> outcomes, Hour validateFrom)
    {
        var byLead = outcomes.Where(outcome => outcome.Wind.IsKnown && !double.IsNaN(outcome.Share))
            .ToLookup(outcome => outcome.Wind.Lead);

        if (byLead.Sum(lead => lead.Count()) < TrainingTask.MinExamples)
        {
            return null;
        }

        var lastLead = byLead.Max(lead => lead.Key);
        var curves = Enumerable.Range(0, lastLead + 1)
            .Select(lead => ChooseWidthAndFit(CollectAround(byLead, lead, lastLead), validateFrom));

        return new LeadCurves([.. curves]);
    }

    /// <summary>A share of capacity; NaN for an unknown wind. Leads beyond the last take the last curve.</summary>
    public double At(Wind wind) => ByLead[Math.Min(wind.Lead, ByLead.Length - 1)].At(wind.Speed);

    private static List<WindOutcome> CollectAround(ILookup<int, WindOutcome> byLead, int lead, int lastLead)
    {
        var outcomes = byLead[lead].ToList();

        for (var reach = 1; outcomes.Count < MinPoints && reach <= lastLead; reach++)
        {
            outcomes.AddRange(byLead[lead - reach].Concat(byLead[lead + reach]));
        }

        return outcomes;
    }

    private static PowerCurve ChooseWidthAndFit(List<WindOutcome> outcomes, Hour validateFrom)
    {
        var learning = ToPoints(outcomes.Where(outcome => outcome.Time < validateFrom));
        var validation = ToPoints(outcomes.Where(outcome => outcome.Time >= validateFrom));

        double SquaredError(double binWidth)
        {
            var curve = PowerCurve.Fit(learning, binWidth);
            return validation.Sum(point => Math.Pow(curve.At(point.Speed) - point.Share, 2));
        }

        var canValidate = Math.Min(learning.Count, validation.Count) >= TrainingTask.MinExamples;
        return PowerCurve.Fit([.. learning, .. validation], canValidate ? BinWidths.MinBy(SquaredError) : BinWidths[0]);
    }

    private static List<CurvePoint> ToPoints(IEnumerable<WindOutcome> outcomes) =>
        [.. outcomes.Select(outcome => new CurvePoint(outcome.Wind.Speed, outcome.Share))];
}
