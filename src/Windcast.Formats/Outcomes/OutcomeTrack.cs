using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Delivery;

namespace Windcast.Formats.Outcomes;

/// <summary>Picks one past forecast for each hour, to lay over the measurements. The service and backtests both use it.</summary>
/// <param name="horizon">
/// Each hour gets the newest forecast from at least so many hours before it. With null, each delivery day gets the last forecast
/// that was issued before its gate closure.
/// </param>
internal sealed class OutcomeTrack(SeriesId series, int? horizon, DeliveryCalendar calendar)
{
    /// <summary>A forecast that is older than it should be by this much is no longer a stand-in for a missing one.</summary>
    public const int MaxExtraHours = Hour.PerDay;

    private const double LowLevel = 0.1;
    private const double HighLevel = 0.9;

    private readonly Dictionary<Hour, Value> values = [];

    public static bool CanBeDayAhead(Forecast forecast, DateTimeOffset issuedAt, DeliveryDay day) =>
        issuedAt < day.GateClosure && day.IsCoveredBy(forecast);

    /// <summary>Forecasts may come in any order. One that lacks the series is ignored.</summary>
    public void Add(Forecast forecast, DateTimeOffset issuedAt)
    {
        if (horizon is { } ahead)
        {
            Take(forecast, issuedAt, new Period(forecast.Origin + ahead, forecast.Origin + ahead + MaxExtraHours).Hours());
            return;
        }

        var today = calendar.DateAt(forecast.Origin.Time);
        var days = Enumerable.Range(1, (forecast.Total.PowerMw.Length / Hour.PerDay) + 1).Select(today.AddDays);

        foreach (var day in days.Select(calendar.GetDay).Where(day => CanBeDayAhead(forecast, issuedAt, day)))
        {
            Take(forecast, issuedAt, day.Stamps.Hours().Where(stamp => GetDate(stamp) == day.Date));
        }
    }

    /// <param name="region">With the measurements and rivals of the period.</param>
    public OutcomeDocument ToDocument(Region region, Period period)
    {
        var shares = region.Measured(series);
        var hours = period.Hours().ToList();

        double CapacityMw(Hour hour) => region.Definition.CapacityAt(series, hour);
        double[] Column(Func<Hour, Value, double> mw) =>
            [.. hours.Select(hour => values.TryGetValue(hour, out var value) ? Math.Round(mw(hour, value), 3) : double.NaN)];

        OutcomeScores Score(IEnumerable<Hour> scored)
        {
            var sums = default(ErrorSums);
            var (count, withInterval, inside) = (0, 0, 0);

            foreach (var hour in scored)
            {
                var (value, measuredMw) = (values[hour], shares[hour] * CapacityMw(hour));

                sums += ErrorSums.FromPair(value.PowerMw / CapacityMw(hour), shares[hour]);
                count++;
                withInterval += double.IsNaN(value.LowMw + value.HighMw) ? 0 : 1;
                inside += value.LowMw <= measuredMw && measuredMw <= value.HighMw ? 1 : 0;
            }

            return new OutcomeScores(count, sums.Nmae(), sums.Nrmse(), sums.Bias(), (double)inside / withInterval);
        }

        var compared = hours.FindAll(hour => values.ContainsKey(hour) && CapacityMw(hour) > 0 && !double.IsNaN(shares[hour]));
        var rivals = region.Rivals.Select(rival => new RivalOutcome(
            rival.Name, Column((hour, value) => rival.PowerMw(region.Definition, series, hour, value.Origin.Time))));
        var days =
            from hour in compared
            group hour by GetDate(hour) into scored
            let day = calendar.GetDay(scored.Key)
            select new OutcomeDay(day.Date, day.Start, day.End, Score(scored));

        return new OutcomeDocument(
            series.Name,
            horizon,
            calendar.TimeZone,
            period,
            hours.Select(CapacityMw).DefaultIfEmpty().Max(),
            [.. hours.Select(hour => Math.Round(shares[hour] * CapacityMw(hour), 3))],
            Column((_, value) => value.PowerMw),
            Column((_, value) => value.LowMw),
            Column((_, value) => value.HighMw),
            [.. rivals.Where(rival => rival.PowerMw.Any(double.IsFinite))],
            compared.Count > 0 ? Score(compared) : null,
            [.. days]);
    }

    /// <summary>An hour belongs to the day on which it starts.</summary>
    private DateOnly GetDate(Hour stamp) => calendar.DateAt((stamp - 1).Time);

    private void Take(Forecast forecast, DateTimeOffset issuedAt, IEnumerable<Hour> stamps)
    {
        if (forecast.Series.FirstOrDefault(one => one.Series == series) is not { } own)
        {
            return;
        }

        double[]? Quantiles(double level) =>
            own.QuantilesMw.Where((_, index) => forecast.Levels[index] == level).FirstOrDefault();
        var (low, high) = (Quantiles(LowLevel), Quantiles(HighLevel));

        foreach (var stamp in stamps.Where(stamp => stamp - forecast.Origin <= own.PowerMw.Length))
        {
            if (!values.TryGetValue(stamp, out var held)
                || (held.Origin, held.IssuedAt).CompareTo((forecast.Origin, issuedAt)) < 0)
            {
                var index = stamp - forecast.Origin - 1;
                values[stamp] = new Value(
                    forecast.Origin, issuedAt, own.PowerMw[index], low?[index] ?? double.NaN, high?[index] ?? double.NaN);
            }
        }
    }

    private readonly record struct Value(Hour Origin, DateTimeOffset IssuedAt, double PowerMw, double LowMw, double HighMw);
}
