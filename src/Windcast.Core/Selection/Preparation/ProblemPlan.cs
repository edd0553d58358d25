using Windcast.Core.Evaluation;
using Windcast.Core.Time;

namespace Windcast.Core.Selection.Preparation;

/// <summary>What only the whole region can decide. With it, a farm's columns can be made from its own data.</summary>
/// <param name="Options">With its periods, horizon and weather filled in.</param>
/// <param name="Provider">The weather provider whose runs are used.</param>
/// <param name="IsOwnSum">Whether the total is just the farms' sum.</param>
/// <param name="TotalShares">The total's potential in each hour of <paramref name="Measured"/>.</param>
internal sealed record ProblemPlan(
    SelectionOptions Options,
    Split Split,
    ProductionSetup? Production,
    string Provider,
    int NwpDelayHours,
    IReadOnlyList<Hour> RunTimes,
    Period Measured,
    bool IsOwnSum,
    double[] TotalShares);
