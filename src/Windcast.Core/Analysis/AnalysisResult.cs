using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Analysis;

internal sealed record AnalysisOptions
{
    /// <summary>
    /// The model whose errors are studied. By default <c>capacity</c>, or <c>persistence</c> in a region with no NWP.
    /// </summary>
    public string? Model { get; init; }

    public Hour? ValidateFrom { get; init; }

    public Hour? TestFrom { get; init; }

    public Hour? TestTo { get; init; }

    public int Horizon { get; init; } = Forecast.DefaultHorizon;

    /// <summary>
    /// The farms that the formula is fitted on. By default the region's references, or every third farm if all are.
    /// </summary>
    public IReadOnlyList<string>? Reference { get; init; }
}

/// <summary>
/// How a region's errors add up, measured on the test period. Errors are in percent of capacity, NaN where unknown.
/// </summary>
/// <param name="Options">With every default filled in.</param>
/// <param name="Pairs">The correlation of every two farms' errors, with all horizons pooled.</param>
/// <param name="Curve">Correlation against distance. Null with fewer than three pairs that have positions.</param>
/// <param name="CurveMisfit">The root mean square of the pairs' distances from the curve, in units of correlation.</param>
/// <param name="MeteredShares">From one reference to all, largest farm first.</param>
/// <param name="Notes">What the region lacks, and what that leaves out, in sentences for people.</param>
internal sealed record AnalysisResult(
    string Region,
    double CapacityMw,
    AnalysisOptions Options,
    Split Split,
    int Origins,
    IReadOnlyList<FarmPair> Pairs,
    BiExponential? Curve,
    double CurveMisfit,
    RegionalErrorCheck RegionalError,
    IReadOnlyList<MeteredShare> MeteredShares,
    IReadOnlyList<SmoothingBenefit> Smoothing,
    NowcastError Nowcast,
    IReadOnlyList<string> Notes);

/// <summary>Standard deviations of the error of forecasting every listed farm.</summary>
/// <param name="MeanFarm">For a single farm, averaged over the farms.</param>
/// <param name="Measured">For the farms' sum, as measured.</param>
/// <param name="Formula">The same, by the regional error formula from the references alone.</param>
internal sealed record RegionalErrorCheck(double MeanFarm, double Measured, double Formula);

/// <summary>The errors of the total when the largest <paramref name="Farms"/> farms are its references.</summary>
/// <param name="Percent">Their share of the region's capacity.</param>
/// <param name="Nrmse">The error of their forecasts, scaled by capacity.</param>
/// <param name="Formula">
/// What <see cref="RegionalError.EstimateUpscaling"/> expects of <paramref name="Nrmse"/>, without seeing the total.
/// </param>
internal sealed record MeteredShare(int Farms, double Percent, double Nmae, double Nrmse, double Formula, NowcastError Nowcast);

/// <summary>The error of estimating the total in the hour that has just ended from the online references' power.</summary>
/// <param name="ByCapacityNmae">The NMAE if that power is only scaled by capacity.</param>
internal sealed record NowcastError(double Nmae, double Nrmse, double ByCapacityNmae);

internal sealed record SmoothingBenefit(int Horizon, Smoothing Model, Smoothing Persistence);

/// <summary>Pinson and others (2003), Equation 1.</summary>
/// <param name="FarmNmae">The mean over the farms.</param>
internal sealed record Smoothing(double FarmNmae, double RegionNmae)
{
    /// <summary>In percent of a single farm's error.</summary>
    public double Benefit => 100 * (FarmNmae - RegionNmae) / FarmNmae;
}
