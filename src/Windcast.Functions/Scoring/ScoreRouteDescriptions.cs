using Windcast.Functions.Api.OpenApi;

namespace Windcast.Functions.Scoring;

internal sealed class ScoreRouteDescriptions : IRouteDescriptions
{
    public RouteTag Tag => RouteTag.Forecasts;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(ScoreFunction.GetScores), "Get the live accuracy")
        {
            Description = "Of the total, scored each night, by default over the last 30 days. Only the days are paged.",
            Parameters = [.. Parameter.Period, .. Parameter.Paging],
            Reply = [typeof(ScoresDocument)],
        },
    ];
}
