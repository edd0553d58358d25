namespace Windcast.Core.Evaluation;

/// <summary>The errors of a track of forecasts that has one value for each hour. In percent of capacity.</summary>
/// <param name="Hours">How many were both forecast and measured.</param>
/// <param name="Bias">Positive where forecasts were too high.</param>
/// <param name="Coverage">The share of those hours, from 0 to 1, that lay within the 80% interval.</param>
internal sealed record OutcomeScores(int Hours, double Nmae, double Nrmse, double Bias, double Coverage);
