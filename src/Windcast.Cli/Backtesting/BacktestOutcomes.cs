using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Delivery;
using Windcast.Formats.Outcomes;
using Windcast.Functions.Forecasting;

namespace Windcast.Cli.Backtesting;

/// <summary>Keeps what is needed of a backtest's forecasts to score the day-ahead ones, and to plot them in the report.</summary>
internal sealed class BacktestOutcomes(Region region, bool hasReport)
{
    private static readonly int?[] PlottedHorizons = [1, 6, 24];

    private readonly DeliveryCalendar calendar = new(region.Definition.Settings);
    private readonly Dictionary<string, OutcomeTrack[]> byModel = [];

    /// <summary>Each forecast counts as issued when the service would have issued it.</summary>
    public void Add(string model, Forecast forecast)
    {
        if (!byModel.TryGetValue(model, out var tracks))
        {
            int?[] dayAhead = calendar.HasGateClosure ? [null] : [];
            var horizons = dayAhead.Concat(hasReport ? PlottedHorizons : []);

            byModel[model] = tracks = [.. horizons.Select(horizon => new OutcomeTrack(SeriesId.Total, horizon, calendar))];
        }

        foreach (var track in tracks)
        {
            track.Add(forecast, IssueSchedule.DueAt(forecast.Origin));
        }
    }

    public BacktestResult WithDayAhead(BacktestResult result)
    {
        ModelScores Score(ModelScores model) =>
            model with { DayAhead = byModel[model.Model][0].ToDocument(region, GetPeriod(result)).Scores };

        return calendar.HasGateClosure ? result with { Models = [.. result.Models.Select(Score)] } : result;
    }

    /// <summary>The best model's tracks, without those that have no hour to show.</summary>
    public List<OutcomeDocument> ToDocuments(BacktestResult result)
    {
        var best = result.Models.MinBy(model => double.IsNaN(model.Overall.Nmae) ? double.MaxValue : model.Overall.Nmae)!;
        var documents = byModel[best.Model].Select(track => track.ToDocument(region, GetPeriod(result)));

        return [.. documents.Where(one => one.Scores is not null)];
    }

    /// <summary>It ends with the origins, since later hours would have had newer forecasts than the backtest made.</summary>
    private Period GetPeriod(BacktestResult result) =>
        new Period(result.Split.Test.From + 1, result.Split.Test.To + 1).Intersect(region.MeasuredPeriod);
}
