using Windcast.Core.Dependence;
using Windcast.Core.Regions;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// The climate and the errors of every series. A series with no climate takes the total's, or else a usual one.
/// </summary>
internal sealed class SeriesProfiles(IReadOnlyList<SeriesProfile> measured)
{
    private readonly Dictionary<SeriesId, SeriesProfile> bySeries = measured.ToDictionary(profile => profile.Series);

    public IReadOnlyList<SeriesProfile> Measured => measured;

    public Climate ClimateOf(SeriesId series)
    {
        if ((bySeries.GetValueOrDefault(series)?.Climate ?? bySeries.GetValueOrDefault(SeriesId.Total)?.Climate) is { } climate)
        {
            return climate;
        }

        var usual = Climate.Usual(series.Kind);
        return usual with { Mean = measured.Average(profile => profile.Climate?.Mean) ?? usual.Mean };
    }

    public double MeanOf(SeriesId series) => ClimateOf(series).Mean;

    public double? PeakOf(SeriesId series) => bySeries.GetValueOrDefault(series)?.Peak;

    public double WithinHourSpreadOf(SeriesId series) =>
        bySeries.GetValueOrDefault(series)?.WithinHourSpread ?? WithinHourSpread.Assumed(series.Kind);

    public ErrorDependence? DependenceOf(SeriesId series) => bySeries.GetValueOrDefault(series)?.Dependence;

    public SeriesErrors? ErrorsOf(SeriesId series) => bySeries.GetValueOrDefault(series)?.Errors;
}
