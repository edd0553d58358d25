using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core.Evaluation;
using Windcast.Core.Time;
using Windcast.Functions.Api;
using Windcast.Storage.Forecasts;

namespace Windcast.Functions.Scoring;

internal sealed record DayScores(Hour Date, PointScores Scores);

/// <param name="Issue">Which issue of each origin is scored.</param>
/// <param name="Rivals">Each beside us, on the hours that both forecast.</param>
internal sealed record ScoresDocument(
    Period Period,
    int Issue,
    PointScores? Overall,
    IReadOnlyList<PointScores> Horizons,
    QuantileScores? Quantiles,
    IReadOnlyList<LiveRivalScores> Rivals,
    IReadOnlyList<DayScores> Items,
    string? Next);

internal sealed class ScoreFunction(ApiGate gate, ScoreStore scores, TimeProvider clock)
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
            var days = await scores.ListAsync(stored.Id, period, cancellation);
            var pooled = days.Count == 0 ? null : days.Select(day => day.Tally).Aggregate((sum, day) => sum.Plus(day));
            var page = Replies.ToPage(days, request.Page(), day => $"{day.Day.Index}")
                .Select(day => new DayScores(day.Day, day.Tally.Overall()));

            return Replies.Json(
                new ScoresDocument(
                    period,
                    NightlyScoring.ScoredIssue,
                    pooled?.Overall(),
                    pooled?.Horizons() ?? [],
                    pooled?.Quantiles.Scores(),
                    RivalTally.Score(days.SelectMany(day => day.Rivals)),
                    page.Items,
                    page.Next));
        });
}
