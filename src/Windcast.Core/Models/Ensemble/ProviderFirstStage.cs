using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>The first stage of one weather provider, or the daily cycle of a region that has none.</summary>
/// <param name="own">The series that the source forecasts, in its order.</param>
/// <param name="all">The ensemble's series. Those that the source lacks get no forecast.</param>
internal sealed class ProviderFirstStage(FirstStageSource source, string? provider, SeriesId[] own, SeriesId[] all) : IFirstStage
{
    /// <summary>A hindcast takes forecasts this far apart, however often runs come, which bounds the work.</summary>
    private const int Spacing = 12;

    private readonly int[]? places = own.SequenceEqual(all) ? null : Array.ConvertAll(all, series => Array.IndexOf(own, series));

    /// <summary>The last 00 or 12 UTC at or before an hour.</summary>
    public static Hour Anchor(Hour hour) => hour - (hour.OfDay % Spacing);

    public FirstStageForecast? Predict(RegionView view) => Rearranged(source(view.ForProvider(provider), view.Origin));

    public HourlySeries[] Hindcast(RegionView view, Period hours)
    {
        var seen = view.ForProvider(provider);
        var byAnchor = new Dictionary<Hour, FirstStageForecast?>();

        FirstStageForecast? Before(Hour hour)
        {
            var anchor = Anchor(hour - 1 - seen.NwpDelayHours);

            if (!byAnchor.TryGetValue(anchor, out var forecast))
            {
                forecast = Rearranged(source(seen, anchor, anchor + seen.NwpDelayHours + Spacing));
                byAnchor[anchor] = forecast;
            }

            return forecast;
        }

        FirstStageForecast?[] byHour = [.. hours.Hours().Select(Before)];

        HourlySeries ForSeries(int series)
        {
            var shares = new double[byHour.Length];

            for (var index = 0; index < shares.Length; index++)
            {
                shares[index] = byHour[index]?.At(series, hours.From + index) ?? double.NaN;
            }

            return new HourlySeries(hours.From, shares);
        }

        return [.. Enumerable.Range(0, all.Length).Select(ForSeries)];
    }

    private FirstStageForecast? Rearranged(FirstStageForecast? forecast)
    {
        float[][] InOrder(float[][] bySeries) => Array.ConvertAll(places, place => place < 0 ? [] : bySeries[place]);

        return places is null || forecast is null
            ? forecast
            : forecast with
            {
                Shares = InOrder(forecast.Shares),
                ErrorScales =
                forecast.ErrorScales is { } scales ? InOrder(scales) : null
            };
    }
}
