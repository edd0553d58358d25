using Windcast.Functions.Api.OpenApi;

namespace Windcast.Functions.Scoring;

internal sealed class ScoreRouteDescriptions : IRouteDescriptions
{
    public RouteTag Tag => RouteTag.Forecasts;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(ScoreFunction.GetScores), "Get the live accuracy")
        {
            Description = "By default over the last 30 days. The total is scored each night; another series when asked, over at "
                + "most 92 days. Only the days are paged.",
            Parameters = [.. Parameter.Period, Parameter.Series, .. Parameter.Paging],
            Reply = [typeof(ScoresDocument)],
        },
    ];
}
