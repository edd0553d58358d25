using Windcast.Core.Dependence;
using Windcast.Core.Regions;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// What training found out about one series, whatever the model. Either part is null where its history is too short.
/// </summary>
internal sealed record SeriesProfile(SeriesId Series, Climate? Climate, SeriesErrors? Errors)
{
    /// <summary>
    /// The highest share of its capacity that it gave; null where its history cannot tell the most that it can give.
    /// </summary>
    public double? Peak { get; init; }

    /// <summary>As <see cref="Uncertainty.WithinHourSpread"/> defines it; null where the readings are hourly.</summary>
    public double? WithinHourSpread { get; init; }

    /// <summary>Null where too few errors were measured, and in a model that was stored without it.</summary>
    public ErrorDependence? Dependence { get; init; }
}
