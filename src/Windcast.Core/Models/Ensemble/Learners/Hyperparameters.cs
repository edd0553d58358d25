using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>
/// The settings for learning one series. Apart from the folds, they describe each fold's <see cref="Committee"/>.
/// </summary>
/// <param name="Steps">Of each network's training.</param>
/// <param name="Decay">The networks' weight decay.</param>
/// <param name="ErrorScales">Whether the size of the errors is learned too.</param>
internal sealed record Hyperparameters(int Folds, int Networks, int Steps, float Decay, int Trees, bool ErrorScales)
{
    /// <summary>On a shorter history, trees and further networks cost several times the work for about 1% less error.</summary>
    private const int LongHistoryHours = 150 * Hour.PerDay;

    /// <summary>With more series than this, each gets smaller learners, which bounds the time and the model's size.</summary>
    private const int MaxSeriesAtFullSize = 40;

    private const int MaxTrees = 80;
    private const int MinTrees = 16;

    /// <param name="hours">How many measured hours there are to learn from.</param>
    /// <param name="series">How many series of its kind are learned.</param>
    public static Hyperparameters For(int hours, int series)
    {
        var isFull = series <= MaxSeriesAtFullSize;
        var isLong = hours >= LongHistoryHours;

        return new Hyperparameters(
            Folds: !isFull ? 3 : isLong ? 5 : 4,
            Networks: isFull && isLong ? 2 : 1,
            Steps: Math.Clamp(hours / 4, 300, 1800),
            Decay: Math.Clamp(MathF.Sqrt(2400f / hours), 0.5f, 1.5f),
            Trees: isLong ? Math.Clamp(MaxTrees * MaxSeriesAtFullSize / series, MinTrees, MaxTrees) : 0,
            ErrorScales: isFull && isLong);
    }

    /// <summary>The size of an error is mostly chance, so one briefly trained, strongly regularised network is enough.</summary>
    public Hyperparameters ForErrorScales() => this with { Networks = 1, Steps = 400, Decay = 2, Trees = 0 };
}
