using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

/// <summary>A challenger replaces the champion only if it is no worse on recent hours that neither was trained on.</summary>
internal static class ChampionGate
{
    private const int ShortestHoldout = 2 * Hour.PerDay;
    private const int LongestHoldout = 7 * Hour.PerDay;

    /// <summary>Visits every hour of the day in turn.</summary>
    private const int HoursBetweenOrigins = 5;

    /// <summary>A user's choice skips the gate, and so does a region whose champion is none or blind.</summary>
    public static bool Applies(ModelVersion version, RegionRecord region) =>
        version.Reason is TrainingReason.Weekly or TrainingReason.Request && region.TrainedChoice == version.Choice
        && region.Champion() != version.Version;

    /// <summary>
    /// The later half of what the champion has not seen, so that the challenger learns from the earlier half. Null if too short.
    /// </summary>
    public static Period? Holdout(Hour championTrainedTo, HourlySeries total)
    {
        var last = total.Period.Hours().LastOrDefault(hour => !double.IsNaN(total[hour]));
        var length = Math.Min(LongestHoldout, (last - championTrainedTo) / 2);

        return length >= ShortestHoldout ? new Period(last - length, last) : null;
    }

    /// <summary>Of the total, in percent of capacity.</summary>
    public static double Nmae(Forecaster forecaster, Region region, Period origins)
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

        return tally.Overall().Nmae;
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
