using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Evaluation;

/// <summary>The NMAE of a challenger and of the champion, from the origins in the same period.</summary>
internal sealed record GateResult(Period Period, double ChallengerNmae, double ChampionNmae);

/// <summary>A challenger replaces the champion only if it is no worse on recent hours that neither was trained on.</summary>
internal static class ChampionGate
{
    private const int MinHoldoutHours = 2 * Hour.PerDay;
    private const int MaxHoldoutHours = 7 * Hour.PerDay;

    /// <summary>Five has no factor in common with 24, so the origins fall on every hour of the day in turn.</summary>
    private const int HoursBetweenOrigins = 5;

    /// <summary>
    /// The later half of what the champion has not seen, so that the challenger learns from the earlier half. Null if too short.
    /// </summary>
    public static Period? Holdout(Hour championTrainedTo, HourlySeries total)
    {
        var last = total.Period.Hours().LastOrDefault(hour => !double.IsNaN(total[hour]));
        var length = Math.Min(MaxHoldoutHours, (last - championTrainedTo) / 2);

        return length >= MinHoldoutHours ? new Period(last - length, last) : null;
    }

    /// <summary>The NMAE of the total, in percent of capacity.</summary>
    /// <param name="horizon">Counts only so many hours ahead; by default, all.</param>
    public static double Nmae(Forecaster forecaster, Region region, Period origins, int horizon = Forecast.MaxHorizon)
    {
        var total = region.Measured(SeriesId.Total);
        var tally = SeriesTally.Empty(forecaster.Options.Horizon, []);

        foreach (var origin in origins.Hours(HoursBetweenOrigins))
        {
            tally.Add(
                origin,
                forecaster.Predict(RegionView.Nominal(region, forecaster.Options.Inputs, origin), []).Total,
                total,
                Yardsticks.None);
        }

        return tally.UpTo(horizon).Overall().Nmae;
    }

    /// <summary>Why the challenger may not replace the champion; null if it may.</summary>
    public static string? Objection(GateResult? gate) => gate switch
    {
        null => "Too little has been measured since the champion was trained to compare the two. "
            + "Promote it yourself to use it anyway.",
        _ when gate.ChallengerNmae <= gate.ChampionNmae => null,
        _ => $"Its NMAE was {gate.ChallengerNmae:F2}% and the champion's {gate.ChampionNmae:F2}%, from {gate.Period}.",
    };
}
