using Windcast.Core.Numerics;

namespace Windcast.Core.Availability;

/// <summary>
/// How likely a reading is if a given share of the farm is in service. The potential's angle is taken to follow Student's t
/// with 4 degrees of freedom, whose heavy tails leave room for sudden changes of the wind.
/// </summary>
internal readonly struct ReadingLikelihood
{
    /// <summary>With less than this share in service, a farm counts as standing still.</summary>
    public const double MinLevel = 0.02;

    /// <summary>
    /// A calm lasts, so a farm that is expected to give about nothing does so nearly always, not half of the time.
    /// </summary>
    private const double CalmFactor = 3;

    /// <summary>
    /// A small part of a farm varies less than the whole, but so does a light wind. Only this power of that evidence is believed.
    /// </summary>
    private const double SteadinessTrust = 0.55;

    private readonly bool isZero;
    private readonly double factor;

    /// <param name="share">The reading, as a share of the farm's capacity.</param>
    public ReadingLikelihood(double share, double level)
    {
        const double StandstillScatter = 0.01;

        isZero = share <= Reading.Noise;

        if (level < MinLevel)
        {
            Angle = double.NaN;
            factor = isZero ? 1 : 2 * Math.Exp(-share / StandstillScatter);
            return;
        }

        var potential = Math.Max(share, Reading.Noise) / level;
        var excess = level > 0.97 ? 0 : Math.Max(0, share - (1.02 * level)) / ((0.03 * level) + Reading.Noise);
        var slope = ArcsineTransform.Slope(share);

        Angle = ArcsineTransform.ToAngle(potential);
        factor =
            slope * Math.Pow(ArcsineTransform.Slope(potential) / level / slope, SteadinessTrust) * Math.Exp(-excess * excess / 2);
    }

    /// <summary>The potential that the reading implies. NaN for a farm that stands still.</summary>
    public double Angle { get; }

    /// <summary>A probability for a reading of no power, and a density for any other.</summary>
    public double Given(double expectedAngle, double spread)
    {
        if (double.IsNaN(Angle))
        {
            return factor;
        }

        var score = (Angle - expectedAngle) / spread;
        var root = Math.Sqrt(4 + (score * score));

        if (isZero)
        {
            var ratio = score / root;
            return Math.Min(1, CalmFactor * (0.5 + (0.25 * ratio * (3 - (ratio * ratio)))));
        }

        return factor * 12 / (root * root * root * root * root * spread);
    }
}
