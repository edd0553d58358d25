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

    public Climate GetClimate(SeriesId series)
    {
        if ((bySeries.GetValueOrDefault(series)?.Climate ?? bySeries.GetValueOrDefault(SeriesId.Total)?.Climate) is { } climate)
        {
            return climate;
        }

        var usual = Climate.Usual(series.Kind);
        return usual with { Mean = measured.Average(profile => profile.Climate?.Mean) ?? usual.Mean };
    }

    public double GetMean(SeriesId series) => GetClimate(series).Mean;

    public double? GetPeak(SeriesId series) => bySeries.GetValueOrDefault(series)?.Peak;

    public double GetWithinHourSpread(SeriesId series) =>
        bySeries.GetValueOrDefault(series)?.WithinHourSpread ?? WithinHourSpread.Assumed(series.Kind);

    public ErrorDependence? GetDependence(SeriesId series) => bySeries.GetValueOrDefault(series)?.Dependence;

    public SeriesErrors? GetErrors(SeriesId series) => bySeries.GetValueOrDefault(series)?.Errors;
}
