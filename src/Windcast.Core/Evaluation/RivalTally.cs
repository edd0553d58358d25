using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Evaluation;

/// <summary>A rival's errors on the total beside ours, on the hours that both forecast. In percent of capacity.</summary>
/// <param name="Count">How many pairs of an origin and an hour were compared.</param>
/// <param name="Nmae">The rival's.</param>
/// <param name="Bias">The rival's. Positive where it was too high.</param>
/// <param name="OurNmae">Of our forecasts as they were issued.</param>
/// <param name="OurNmaeWithoutRivals">Of our forecasts as they would have been with no rival blended in.</param>
/// <param name="PValue">Of the Diebold–Mariano test that the two are equally good. NaN with too few origins.</param>
/// <param name="PValueWithoutRivals">The same for our forecasts with no rival blended in.</param>
internal sealed record LiveRivalScores(
    string Name,
    long Count,
    double Nmae,
    double Bias,
    double OurNmae,
    double OurNmaeWithoutRivals,
    double PValue,
    double PValueWithoutRivals);

/// <summary>The errors from one origin, on the hours that both we and a rival forecast.</summary>
/// <param name="Reach">The furthest of those hours, in hours ahead.</param>
internal sealed record RivalErrors(Hour Origin, int Reach, ErrorSums Rival, ErrorSums Ours, ErrorSums OursWithoutRivals);

/// <summary>Compares issued forecasts of the total with what a rival had issued by the same origins.</summary>
internal sealed record RivalTally(string Name, IReadOnlyList<RivalErrors> Origins)
{
    /// <param name="outcome">The total as a share of capacity.</param>
    public static RivalTally Count(
        Rival rival, RegionDefinition definition, IEnumerable<Forecast> forecasts, HourlySeries outcome) =>
        new(rival.Name, [.. forecasts.Select(one => Compare(rival, definition, one, outcome)).Where(one => one.Rival.Count > 0)]);

    /// <summary>Pools the tallies of each rival. Their origins may come in any order.</summary>
    public static List<LiveRivalScores> Score(IEnumerable<RivalTally> tallies) =>
    [
        .. tallies.Where(tally => tally.Origins.Count > 0)
            .GroupBy(tally => tally.Name, StringComparer.OrdinalIgnoreCase)
            .OrderBy(rival => rival.Key, StringComparer.OrdinalIgnoreCase)
            .Select(rival => Score(rival.Key, [.. rival.SelectMany(tally => tally.Origins).OrderBy(one => one.Origin)])),
    ];

    private static LiveRivalScores Score(string name, List<RivalErrors> origins)
    {
        ErrorSums Sum(Func<RivalErrors, ErrorSums> errors) => origins.Select(errors).Aggregate((left, right) => left + right);

        // Origins are an hour apart, so two share an outcome if they lie within one forecast's reach.
        double Test(Func<RivalErrors, ErrorSums> ours) => DieboldMariano
            .Test([.. origins.Select(one => ours(one).Nmae() - one.Rival.Nmae())], origins.Max(one => one.Reach))
            .PValue;

        var rival = Sum(one => one.Rival);

        return new LiveRivalScores(
            name,
            rival.Count,
            rival.Nmae(),
            rival.Bias(),
            Sum(one => one.Ours).Nmae(),
            Sum(one => one.OursWithoutRivals).Nmae(),
            Test(one => one.Ours),
            Test(one => one.OursWithoutRivals));
    }

    private static RivalErrors Compare(Rival rival, RegionDefinition definition, Forecast forecast, HourlySeries outcome)
    {
        var errors = new RivalErrors(forecast.Origin, 0, default, default, default);
        var total = forecast.Total;

        for (var index = 0; index < total.PowerMw.Length; index++)
        {
            var hour = forecast.Origin + index + 1;
            var capacity = total.CapacityMw[index];

            ErrorSums Score(double mw) => ErrorSums.FromPair(mw / capacity, outcome[hour]);
            var theirs = Score(rival.PowerMw(definition, SeriesId.Total, hour, forecast.Origin.Time));

            if (capacity > 0 && theirs.Count > 0)
            {
                errors = new RivalErrors(
                    forecast.Origin,
                    index + 1,
                    errors.Rival + theirs,
                    errors.Ours + Score(total.PowerMw[index]),
                    errors.OursWithoutRivals + Score((forecast.WithoutRivalsMw ?? total.PowerMw)[index]));
            }
        }

        return errors;
    }
}
