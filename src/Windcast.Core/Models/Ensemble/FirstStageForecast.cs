using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>The first stage's forecast of every series, which knows nothing of recent power.</summary>
/// <param name="Shares">By series, then by hour from <paramref name="From"/>.</param>
internal sealed record FirstStageForecast(Hour From, float[][] Shares, float[][]? ErrorScales = null)
{
    /// <summary>NaN for an hour that it does not cover.</summary>
    public double At(int series, Hour hour) =>
        (uint)(hour - From) < (uint)Shares[series].Length ? Shares[series][hour - From] : double.NaN;

    public double ErrorScaleAt(int series, Hour hour) => ErrorScales?[series].ElementAtOrDefault(hour - From) ?? 0;
}

/// <summary>The outlook from the runs in view up to <paramref name="latest"/>; null if there is none.</summary>
/// <param name="last">Where given, it may leave out the hours after this, and the errorScales.</param>
internal delegate FirstStageForecast? FirstStageSource(RegionView view, Hour latest, Hour? last = null);
