namespace Windcast.Core.Numerics;

/// <summary>
/// A running weighted mean that skips NaN. With capacities as weights, it turns farms' shares into their joint share.
/// </summary>
internal struct WeightedMean
{
    private double sum;
    private double weights;

    /// <summary>NaN until a value with some weight has been added.</summary>
    public readonly double Value => sum / weights;

    public void Add(double value, double weight)
    {
        if (!double.IsNaN(value))
        {
            sum += value * weight;
            weights += weight;
        }
    }
}
