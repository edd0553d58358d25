using System.Runtime.CompilerServices;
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
        List<(List<CurvePoint> Learning, List<CurvePoint> Validation)> byLead = [];

        foreach (var (time, wind, share) in outcomes)
        {
            if (wind.IsKnown && !double.IsNaN(share))
            {
                while (byLead.Count <= wind.Lead)
                {
                    byLead.Add(([], []));
                }

                var points = time < validateFrom ? byLead[wind.Lead].Learning : byLead[wind.Lead].Validation;
                points.Add(new CurvePoint(wind.Speed, share));
            }
        }

        return Fit(byLead.ConvertAll(points => LeadPoints.Join(points.Learning, points.Validation)));
    }

    /// <summary>Null with too few points.</summary>
    public static LeadCurves? Fit(List<LeadPoints> byLead) => byLead.Sum(points => points.Count) < TrainingTask.MinExamples
        ? null
        : new LeadCurves([.. byLead.Select((_, lead) => ChooseWidthAndFit(CollectAround(byLead, lead)))]);

    /// <summary>A share of capacity; NaN for an unknown wind. Leads beyond the last take the last curve.</summary>
    public double At(Wind wind) => ByLead[Math.Min(wind.Lead, ByLead.Length - 1)].At(wind.Speed);

    private static LeadPoints CollectAround(List<LeadPoints> byLead, int lead)
    {
        if (byLead[lead].Count >= MinPoints)
        {
            return byLead[lead];
        }

        List<CurvePoint> learning = [], validation = [];

        void Add(LeadPoints points)
        {
            learning.AddRange(points.Learning);
            validation.AddRange(points.Validation);
        }

        Add(byLead[lead]);

        for (var reach = 1; learning.Count + validation.Count < MinPoints && reach < byLead.Count; reach++)
        {
            Add(byLead.ElementAtOrDefault(lead - reach));
            Add(byLead.ElementAtOrDefault(lead + reach));
        }

        return LeadPoints.Join(learning, validation);
    }

    private static PowerCurve ChooseWidthAndFit(LeadPoints points)
    {
        var canValidate = Math.Min(points.Learning.Length, points.Validation.Length) >= TrainingTask.MinExamples;
        var binWidth = canValidate
            ? BinWidths.MinBy(width => SquaredError(PowerCurve.Fit(points.Learning, width), points.Validation))
            : BinWidths[0];

        return PowerCurve.Fit(points.All.Span, binWidth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SquaredError(PowerCurve curve, ReadOnlySpan<CurvePoint> points)
    {
        double sum = 0;

        foreach (var point in points)
        {
            var error = curve.At(point.Speed) - point.Share;
            sum += error * error;
        }

        return sum;
    }
}
