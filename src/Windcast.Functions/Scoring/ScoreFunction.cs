using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core.Evaluation;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Functions.Api;
using Windcast.Functions.Outcomes;
using Windcast.Storage.Forecasts;

namespace Windcast.Functions.Scoring;

internal sealed record DayScores(Hour Date, PointScores Scores);

/// <param name="Issue">Which issue of each origin is scored.</param>
/// <param name="Rivals">Each beside us, on the hours that both forecast.</param>
/// <param name="DayAhead">
/// Of the last forecasts before gate closure; null without a gate closure, or before one is scored.
/// </param>
/// <param name="Replayed">How many of the scored forecasts were replayed from history, as in the demo.</param>
internal sealed record ScoresDocument(
    string Series,
    Period Period,
    int Issue,
    PointScores? Overall,
    IReadOnlyList<PointScores> Horizons,
    QuantileScores? Quantiles,
    IReadOnlyList<LiveRivalScores> Rivals,
    OutcomeScores? DayAhead,
    int Replayed,
    IReadOnlyList<DayScores> Items,
    string? Next);

internal sealed class ScoreFunction(
    ApiGate gate, ScoreStore scores, PartScoring parts, OutcomeLoader outcomes, TimeProvider clock)
{
    private const int DefaultHours = 30 * Hour.PerDay;

    /// <summary>The pooled figures are of the whole period. Only the days are paged.</summary>
    [Function(nameof(GetScores))]
    public Task<IResult> GetScores(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/scores")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var period = request.Period(Hour.Floor(clock.GetUtcNow()) + 1, DefaultHours);
            var series = request.Series(stored.Definition) ?? SeriesId.Total;
            var days = series == SeriesId.Total
                ? await scores.ListAsync(stored.Id, period, cancellation)
                : await parts.ScoreAsync(stored, series, OutcomeLoader.RequireShort(period), cancellation);
            var pooled = days.Count == 0 ? null : days.Select(day => day.Tally).Aggregate((sum, day) => sum.Plus(day));
            var page = Replies.ToPage(days, request.Page(), day => $"{day.Day.Index}")
                .Select(day => new DayScores(day.Day, day.Tally.Overall()));

            return Replies.Json(
                new ScoresDocument(
                    series.Name,
                    period,
                    NightlyScoring.ScoredIssue,
                    pooled?.Overall(),
                    pooled?.Horizons() ?? [],
                    pooled?.Quantiles.Scores(),
                    RivalTally.Score(days.SelectMany(day => day.Rivals)),
                    await outcomes.ScoreDayAheadAsync(stored, series, period, cancellation),
                    days.Sum(day => day.Replayed),
                    page.Items,
                    page.Next));
        });
}
