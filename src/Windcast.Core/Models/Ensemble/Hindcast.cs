using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>The first stage's recent past: for each hour, what the outlook of up to half a day before gave.</summary>
internal sealed class Hindcast
{
    /// <summary>Outlooks are taken this far apart, however often runs come, which bounds the work.</summary>
    private const int Spacing = 12;

    private readonly FirstStageForecast?[] byHour;
    private readonly Period period;

    public Hindcast(FirstStageSource source, RegionView view, Period period)
    {
        var delay = view.Definition.Settings.NwpDelayHours;
        var byAnchor = new Dictionary<Hour, FirstStageForecast?>();

        FirstStageForecast? Before(Hour hour)
        {
            var anchor = Anchor(hour - 1 - delay);
            return byAnchor.TryGetValue(anchor, out var outlook)
                ? outlook
                : byAnchor[anchor] = source(view, anchor, anchor + delay + Spacing);
        }

        this.period = period;
        byHour = [.. period.Hours().Select(Before)];
    }

    public static Hour Anchor(Hour hour) => hour - (hour.OfDay % Spacing);

    public HourlySeries ForSeries(int series) =>
        HourlySeries.Generate(period, hour => byHour[hour - period.From]?.At(series, hour) ?? double.NaN);
}
