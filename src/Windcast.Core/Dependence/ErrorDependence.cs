using Windcast.Core.Regions;

namespace Windcast.Core.Dependence;

/// <summary>How the errors of one series go together with its other hours and with other series, as normal scores.</summary>
/// <param name="Time">Of the total's errors, or for a part, of what the total's errors leave unexplained.</param>
/// <param name="Loadings">
/// The correlation with the total's error, and then with each further factor that parts share. What their squares leave of 1
/// is the variance that is the series' own.
/// </param>
internal sealed record ErrorDependence(TimeCorrelation Time, IReadOnlyList<double> Loadings)
{
    /// <summary>For a series whose errors were not measured.</summary>
    public static ErrorDependence Assumed(SeriesKind kind) => new(TimeCorrelation.Usual, kind switch
    {
        SeriesKind.Total => [1],
        SeriesKind.Subregion => [0.7],
        _ => [0.5],
    });
}
