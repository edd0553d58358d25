using Windcast.Cli.Shell;
using Windcast.Core.Analysis;

namespace Windcast.Cli.Analyse;

internal static class AnalysisTables
{
    private const int DistanceBands = 8;

    private static readonly int[] ShownHorizons = [1, 2, 3, 6, 12, 18, 24, 36];

    public static void Print(Terminal terminal, AnalysisResult result)
    {
        terminal.Line($"{result.Region}, {result.CapacityMw.Fixed(0)} MW. Errors are in percent of capacity.");
        terminal.Line($"The model '{result.Options.Model}', 1 to {result.Options.Horizon} hours ahead, "
            + $"from {result.Origins.Grouped()} origins in {result.Split.Test}.");

        foreach (var note in result.Notes)
        {
            terminal.Line(note);
        }

        PrintCorrelation(terminal, result);
        PrintReferences(terminal, result);
        PrintMeteredShares(terminal, result);
        PrintSmoothing(terminal, result);
    }

    private static void PrintCorrelation(Terminal terminal, AnalysisResult result)
    {
        var pairs = result.Pairs.Where(pair => double.IsFinite(pair.Correlation)).ToList();

        if (pairs.Count > 0)
        {
            terminal.Line(
                $"\nThe correlation of two farms' errors is {pairs.Average(pair => pair.Correlation).Fixed()} on average.");
        }

        if (result.Curve is not { } curve)
        {
            return;
        }

        var placed = pairs.Where(pair => double.IsFinite(pair.DistanceKm)).OrderBy(pair => pair.DistanceKm).ToList();

        terminal.Line($"At d km it is {(1 - curve.A).Fixed()}·exp(−d/{curve.B.Fixed(0)}) "
            + $"+ {curve.A.Fixed()}·exp(−d/{curve.C.Fixed(0)}), give or take {result.CurveMisfit.Fixed()}.");

        terminal.Table(
            ["From km", "To km", "Pairs", "Measured", "Curve"],
            placed.Chunk((placed.Count + DistanceBands - 1) / DistanceBands).Select(band => new[]
            {
                band[0].DistanceKm.Fixed(0),
                band[^1].DistanceKm.Fixed(0),
                band.Length.Grouped(),
                band.Average(pair => pair.Correlation).Fixed(),
                band.Average(pair => curve.At(pair.DistanceKm)).Fixed(),
            }));
    }

    private static void PrintReferences(Terminal terminal, AnalysisResult result)
    {
        terminal.Line($"\nWith the references {string.Join(", ", result.Options.Reference ?? [])}");
        terminal.Table(
            ["Error", "%"],
            [
                ["Standard deviation for one farm, on average", result.RegionalError.MeanFarm.Fixed()],
                ["Standard deviation for all farms together, measured", result.RegionalError.Measured.Fixed()],
                ["The same by the formula, from the references alone", result.RegionalError.Formula.Fixed()],
                ["Nowcast NMAE, by regression", result.Nowcast.Nmae.Fixed()],
                ["Nowcast NMAE, by capacity", result.Nowcast.ByCapacityNmae.Fixed()],
            ]);
    }

    private static void PrintMeteredShares(Terminal terminal, AnalysisResult result)
    {
        terminal.Line("\nThe total from the largest farms, scaled by capacity");
        terminal.Table(
            ["Farms", "Metered %", "NMAE", "NRMSE", "NRMSE by formula", "Nowcast NMAE"],
            result.MeteredShares.Select(share => new[]
            {
                share.Farms.Grouped(),
                share.Percent.Fixed(1),
                share.Nmae.Fixed(),
                share.Nrmse.Fixed(),
                share.Formula.Fixed(),
                share.Nowcast.Nmae.Fixed(),
            }));
    }

    private static void PrintSmoothing(Terminal terminal, AnalysisResult result)
    {
        var shown = result.Smoothing.Where(row => ShownHorizons.Contains(row.Horizon) || row.Horizon == result.Options.Horizon);

        terminal.Line("\nSmoothing: how much smaller the region's error is than a farm's");
        terminal.Table(
            ["Hours ahead", "Farm NMAE", "Region NMAE", "Benefit %", "Persistence's benefit %"],
            shown.Select(row => new[]
            {
                row.Horizon.Grouped(),
                row.Model.FarmNmae.Fixed(),
                row.Model.RegionNmae.Fixed(),
                row.Model.Benefit.Fixed(1),
                row.Persistence.Benefit.Fixed(1),
            }));
    }
}
