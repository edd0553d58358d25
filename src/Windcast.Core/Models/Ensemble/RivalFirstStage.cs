using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>A rival's forecasts, as one more source for the first stage.</summary>
internal sealed class RivalFirstStage(string rival, SeriesId[] series, int horizon) : IFirstStage
{
    public FirstStageForecast? Predict(RegionView view)
    {
        if (view.Definition.Settings.BlendRivals == false)
        {
            return null;
        }

        var hours =
            new Period(view.Origin - BlendedFirstStage.HoursBefore, view.Origin + horizon + BlendedFirstStage.HoursAfter + 1);
        var shares =
            Array.ConvertAll(series, one => hours.Hours().Select(hour => (float)Share(view, one, hour, view.Origin)).ToArray());
        var isAhead = shares.Any(own => own.Skip(BlendedFirstStage.HoursBefore + 1).Any(float.IsFinite));

        return isAhead ? new FirstStageForecast(hours.From, shares) { Rivals = [rival] } : null;
    }

    public HourlySeries[] Hindcast(RegionView view, Period hours) => Array.ConvertAll(series, one =>
        view.Definition.Settings.BlendRivals == false
            ? HourlySeries.Empty
            : HourlySeries.Generate(hours, hour => Share(view, one, hour, hour - 1)));

    private double Share(RegionView view, SeriesId one, Hour hour, Hour issuedBy) =>
        Math.Clamp(view.RivalShare(rival, one, hour, issuedBy), 0, 1);
}
