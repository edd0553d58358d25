using Windcast.Core.Numerics;

namespace Windcast.Core.Availability;

/// <summary>
/// Many farms that stop together have a common cause, such as icing or a storm. Only then is a stop assumed to have struck the
/// farms that have no live meter too.
/// </summary>
internal static class WidespreadStop
{
    private const int MinFarms = 3;
    private const double MinShareOfFarms = 0.5;

    /// <summary>Stops that begin further apart than this, in hours, are a coincidence.</summary>
    private const double MaxOnsetSpread = 8;

    /// <summary>What to assume of a farm with no live meter. Null unless many of the live farms stopped together.</summary>
    /// <returns>Its level is a share of whatever the farm's notices leave in service.</returns>
    public static Hypothesis? Find(IReadOnlyList<FarmAssessment> liveFarms)
    {
        var impaired = liveFarms.Select(farm => farm.Conclusion)
            .Where(conclusion => conclusion.State is FarmState.Stopped or FarmState.PartlyAvailable)
            .ToList();
        var ages = impaired.ConvertAll(conclusion => conclusion.Age());
        var together = ages.Max(first => (int?)ages.Count(age => age >= first && age <= first + MaxOnsetSpread));

        if (together is null || together < Math.Max(MinFarms, MinShareOfFarms * liveFarms.Count))
        {
            return null;
        }

        var level = default(WeightedMean);

        foreach (var conclusion in impaired)
        {
            foreach (var hypothesis in conclusion.Hypotheses!.Where(one => one.State is not FarmState.Running))
            {
                level.Add(Math.Min(1, hypothesis.Level / conclusion.Reading.Announced), hypothesis.Probability);
            }
        }

        var state = level.Value < ReadingLikelihood.MinLevel ? FarmState.Stopped : FarmState.PartlyAvailable;
        return new Hypothesis(state, impaired.Sum(one => one.Doubt) / liveFarms.Count, level.Value, double.NaN, ages.Average());
    }
}
