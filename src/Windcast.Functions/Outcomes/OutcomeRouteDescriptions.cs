using Windcast.Formats.Outcomes;
using Windcast.Functions.Api.OpenApi;

namespace Windcast.Functions.Outcomes;

internal sealed class OutcomeRouteDescriptions : IRouteDescriptions
{
    public RouteTag Tag => RouteTag.Forecasts;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(OutcomeFunction.GetOutcomes), "Get forecasts against outcomes")
        {
            Description = "One past forecast for each hour, beside the measurement and any rival, with the errors of each day. "
                + $"By default the last 14 days, and at most {OutcomeLoader.MaxDays}.",
            Parameters =
            [
                .. Parameter.Period,
                Parameter.Series,
                Parameter.Text("horizon", "Hours ahead (24 by default), or `day-ahead` for the last before `gateClosure`.", "6"),
            ],
            Reply = [typeof(OutcomeDocument)],
        },
    ];
}
