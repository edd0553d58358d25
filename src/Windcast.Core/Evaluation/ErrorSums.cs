namespace Windcast.Core.Evaluation;

/// <summary>Running sums over forecasts and outcomes, both as shares of capacity. Sums of sums pool their samples.</summary>
internal readonly record struct ErrorSums(
    long Count, double Error, double Absolute, double Squared, double Outcome, double OutcomeSquared)
{
    /// <summary>One sample; none if either value is unknown.</summary>
    public static ErrorSums FromPair(double forecast, double outcome)
    {
        var error = forecast - outcome;
        return double.IsNaN(error)
            ? default
            : new ErrorSums(1, error, Math.Abs(error), error * error, outcome, outcome * outcome);
    }

    public static ErrorSums operator +(ErrorSums left, ErrorSums right) => new(
        left.Count + right.Count,
        left.Error + right.Error,
        left.Absolute + right.Absolute,
        left.Squared + right.Squared,
        left.Outcome + right.Outcome,
        left.OutcomeSquared + right.OutcomeSquared);

    /// <summary>Percent of capacity; positive where forecasts were too high.</summary>
    public double Bias() => 100 * Error / Count;

    public double Nmae() => 100 * Absolute / Count;

    public double Nrmse() => 100 * Math.Sqrt(Squared / Count);

    public double R2() => 1 - (Squared / (OutcomeSquared - (Outcome * Outcome / Count)));
}
