using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>The first stage's forecast of every series, which knows nothing of recent power.</summary>
/// <param name="Shares">By series, then by hour from <paramref name="From"/>.</param>
/// <param name="ErrorScales">Laid out the same way: how large an error to expect, in any unit.</param>
internal sealed record FirstStageForecast(Hour From, float[][] Shares, float[][]? ErrorScales = null)
{
    /// <summary>The time of the newest weather run behind it; null where it does not come from one provider.</summary>
    public Hour? Run { get; init; }

    /// <summary>For a blend, laid out as the shares: how far its sources lie from it, as an angle.</summary>
    public float[][]? Disagreements { get; init; }

    /// <summary>The rivals whose forecasts are blended in.</summary>
    public IReadOnlyList<string> Rivals { get; init; } = [];

    /// <summary>NaN for an hour that it does not cover.</summary>
    public double At(int series, Hour hour) =>
        (uint)(hour - From) < (uint)Shares[series].Length ? Shares[series][hour - From] : double.NaN;

    public double ErrorScaleAt(int series, Hour hour) => ValueAt(ErrorScales, series, hour);

    public double DisagreementAt(int series, Hour hour) => ValueAt(Disagreements, series, hour);

    private double ValueAt(float[][]? values, int series, Hour hour) =>
        values is not null && (uint)(hour - From) < (uint)values[series].Length ? values[series][hour - From] : 0;
}

/// <summary>The forecast from one provider's runs in view up to <paramref name="latest"/>; null if there is none.</summary>
/// <param name="last">Where given, it may leave out the hours after this, and the error scales.</param>
internal delegate FirstStageForecast? FirstStageSource(RegionView view, Hour latest, Hour? last = null);
