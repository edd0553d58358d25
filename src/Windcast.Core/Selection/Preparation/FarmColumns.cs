namespace Windcast.Core.Selection.Preparation;

/// <summary>All that a problem needs of one farm.</summary>
/// <param name="Candidate">For each fit, the farm's fitted and scored column. Empty unless the farm is a candidate.</param>
/// <param name="Forecasts">The same for its forecast from the weather. Empty unless the forecast has all weather.</param>
/// <param name="WindSpeeds">A sample of its forecast wind. Empty unless a method clusters farms by it.</param>
internal sealed record FarmColumns(string FarmId, bool HasRuns, float[][][] Candidate, float[][][] Forecasts, float[] WindSpeeds);
