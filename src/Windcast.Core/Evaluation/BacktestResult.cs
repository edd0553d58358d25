using Windcast.Core.Evaluation.Paths;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Evaluation;

/// <summary>What a backtest found. Errors are in percent of capacity.</summary>
/// <param name="Options">With every default filled in.</param>
/// <param name="Origins">How many forecasts each model made.</param>
/// <param name="Comparisons">The best model against each of the others.</param>
internal sealed record BacktestResult(
    string Region,
    double CapacityMw,
    BacktestOptions Options,
    Split Split,
    int Origins,
    IReadOnlyList<ModelScores> Models,
    IReadOnlyList<Comparison> Comparisons);

/// <param name="Overall">Of the total, with all origins and horizons pooled.</param>
/// <param name="Quantiles">Of the total.</param>
/// <param name="FarmPinball">The mean of the farms' pinball losses, as a share of capacity.</param>
/// <param name="Series">The sub-regions and farms.</param>
/// <param name="Days">The total's NMAE by the day of the origin.</param>
internal sealed record ModelScores(
    string Model,
    PointScores Overall,
    IReadOnlyList<PointScores> Horizons,
    QuantileScores? Quantiles,
    double FarmPinball,
    IReadOnlyList<SeriesScores> Series,
    IReadOnlyList<DayScore> Days)
{
    /// <summary>With steps shorter than an hour, the total's errors in each of the first ones.</summary>
    public IReadOnlyList<StepScores> Steps { get; init; } = [];

    /// <summary>Of the total's last forecasts before gate closure; null if the region has none, or none covers a day.</summary>
    public OutcomeScores? DayAhead { get; init; }

    /// <summary>Null unless scenarios were asked for.</summary>
    public ScenarioScores? Scenarios { get; init; }

    /// <summary>For a model that blends several weather providers.</summary>
    public IReadOnlyList<ProviderScores> Providers { get; init; } = [];

    /// <summary>The rivals that the model blended in.</summary>
    public IReadOnlyList<string> Rivals { get; init; } = [];

    /// <summary>The total's errors on the same hours without them; null where it blended none.</summary>
    public PointScores? WithoutRivals { get; init; }
}

/// <param name="PersistenceNmae">Of repeating the last step that was measured.</param>
internal sealed record StepScores(int MinutesAhead, double Nmae, double Nrmse, double PersistenceNmae);

/// <summary>What one weather provider adds: the total's NMAE with all providers, without this one, and with it alone.</summary>
internal sealed record ProviderScores(string Provider, double Nmae, double NmaeWithout, double NmaeAlone);

internal sealed record SeriesScores(string Series, SeriesKind Kind, double Nmae, double Nrmse, double Pinball);

internal sealed record DayScore(Hour Day, double Nmae);

/// <param name="Lead">In points of NMAE.</param>
/// <param name="PValue">Of the Diebold–Mariano test on each origin's mean absolute error.</param>
internal sealed record Comparison(string Better, string Worse, double Lead, double PValue)
{
    public bool Significant => PValue < 0.05;
}
