namespace Windcast.Core.Evaluation;

/// <summary>The errors of expected values, in percent of capacity. NaN where no hour was measured.</summary>
/// <param name="Horizon">Hours ahead; null for all horizons pooled.</param>
/// <param name="Bias">Positive where forecasts were too high.</param>
/// <param name="Improvement">By how many percent the NMAE is below that of persistence.</param>
/// <param name="OnlineImprovement">The same against <c>ol-persistence</c>, which can be known live.</param>
internal sealed record PointScores(
    int? Horizon,
    long Count,
    double Bias,
    double Nmae,
    double Nrmse,
    double R2,
    double PersistenceNmae,
    double Improvement,
    double OnlineImprovement);

/// <summary>A model's errors beside those of the two persistences.</summary>
internal readonly record struct PointSums(ErrorSums Model, ErrorSums Persistence, ErrorSums OnlinePersistence)
{
    public static PointSums operator +(PointSums left, PointSums right) =>
        new(left.Model + right.Model, left.Persistence + right.Persistence, left.OnlinePersistence + right.OnlinePersistence);

    public PointScores Scores(int? horizon) => new(
        horizon,
        Model.Count,
        Model.Bias(),
        Model.Nmae(),
        Model.Nrmse(),
        Model.R2(),
        Persistence.Nmae(),
        100 * (1 - (Model.Nmae() / Persistence.Nmae())),
        100 * (1 - (Model.Nmae() / OnlinePersistence.Nmae())));
}
