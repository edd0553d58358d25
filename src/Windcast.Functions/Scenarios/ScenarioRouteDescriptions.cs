using Windcast.Core.Scenarios;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Api.OpenApi;

namespace Windcast.Functions.Scenarios;

internal sealed class ScenarioRouteDescriptions : IRouteDescriptions
{
    private static readonly Parameter Origin =
        Parameter.Text("origin", "The origin of a past forecast. By default, the latest.", "2026-03-01T12:00Z");

    public RouteTag Tag => RouteTag.Forecasts;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(ScenarioRoutes.GetScenarios), "Draw scenarios")
        {
            Description = "Equally likely hourly paths of every series, or of one. The same forecast, `count` and `seed` give "
                + "the same paths, so those of separate requests belong together.",
            Parameters =
            [
                Parameter.Number(
                    "count", "How many paths.", ScenarioRoutes.MaxCount, example: 50, ScenarioGenerator.DefaultCount),
                Parameter.Number("seed", "For the random numbers.", int.MaxValue, example: 7, ScenarioGenerator.DefaultSeed),
                Parameter.Series,
                Origin,
                Parameter.Choice("format", "JSON, or a CSV file.", "json", "csv"),
            ],
            CsvExample = "origin,time,series,scenario,power_mw\n2026-03-01T12:00Z,2026-03-01T13:00Z,total,1,412.6\n",
            Reply = [typeof(ScenariosDocument)],
        },
        new(nameof(ScenarioRoutes.GetRamps), "Get the likely ramps and storm risks")
        {
            Description = "The ramps of the total or of one series, by the thresholds under `ramps` in region.json.",
            Parameters = [Parameter.Series, Origin],
            Reply = [typeof(RampsDocument)],
        },
    ];
}
