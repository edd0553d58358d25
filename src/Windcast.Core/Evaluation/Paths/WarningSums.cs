namespace Windcast.Core.Evaluation.Paths;

/// <summary>The sums behind <see cref="WarningScores"/>.</summary>
/// <param name="Eventful">The windows in which the event happened.</param>
internal readonly record struct WarningSums(
    int Observed, int Hits, int Warnings, int FalseAlarms, int Windows, int Eventful, double SquaredErrors)
{
    public static WarningSums operator +(WarningSums left, WarningSums right) => new(
        left.Observed + right.Observed,
        left.Hits + right.Hits,
        left.Warnings + right.Warnings,
        left.FalseAlarms + right.FalseAlarms,
        left.Windows + right.Windows,
        left.Eventful + right.Eventful,
        left.SquaredErrors + right.SquaredErrors);

    /// <param name="wasWarned">For each observed event.</param>
    /// <param name="cameTrue">For each warning.</param>
    public static WarningSums FromOutcomes(
        List<bool> wasWarned, List<bool> cameTrue, List<(double Probability, bool Happened)> windows) => new(
        wasWarned.Count,
        wasWarned.Count(hit => hit),
        cameTrue.Count,
        cameTrue.Count(hit => !hit),
        windows.Count,
        windows.Count(window => window.Happened),
        windows.Sum(window => Math.Pow(window.Probability - (window.Happened ? 1 : 0), 2)));

    public WarningScores ToScores()
    {
        var reference = Eventful * (1 - ((double)Eventful / Windows));

        return new WarningScores(
            Observed,
            Warnings,
            100.0 * Hits / Observed,
            100.0 * FalseAlarms / Warnings,
            reference > 0 ? 1 - (SquaredErrors / reference) : double.NaN);
    }
}
