using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Functions.Farms;

/// <summary>A series as measured, with null for an hour that is not known.</summary>
internal sealed record MeasurementsDocument(
    string Series, SeriesKind Kind, IReadOnlyList<Hour> Times, IReadOnlyList<double> PowerMw)
{
    public static MeasurementsDocument Create(Region region, SeriesId series, Period period)
    {
        var megawatts = GetMegawatts(region, series);
        return new MeasurementsDocument(
            series.Name, series.Kind, [.. period.Hours()], [.. period.Hours().Select(hour => megawatts[hour])]);
    }

    public static HourlySeries GetMegawatts(Region region, SeriesId series)
    {
        var share = region.Measured(series);
        return HourlySeries.Generate(
            share.Period, hour => Math.Round(share[hour] * region.Definition.CapacityAt(series, hour), 6));
    }
}
