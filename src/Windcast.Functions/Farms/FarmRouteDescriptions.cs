using Windcast.Functions.Api.OpenApi;

namespace Windcast.Functions.Farms;

internal sealed class FarmRouteDescriptions : IRouteDescriptions
{
    private static readonly Parameter Farm = Parameter.Text("farm", "The farm's id.", "wf01") with { Required = true };

    public RouteTag Tag => RouteTag.Data;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(FarmFunctions.GetMeasurements), "Get measured power")
        {
            Description = "By default the total, for the two days up to the newest measurement. A year at most.",
            Parameters = [Parameter.Series, .. Parameter.Period],
            Reply = [typeof(MeasurementsDocument)],
        },
        new(nameof(FarmFunctions.ListFarms), "List the farms' coverage and flags")
        {
            Description = "By default for the 30 days up to the newest measurement. 92 days at most.",
            Parameters = [.. Parameter.Period, .. Parameter.Paging],
            Reply = [typeof(CoveragePage)],
        },
        new(nameof(FarmFunctions.GetPowerCurve), "Get a farm's power curve")
        {
            Description = "Learned from the period, which by default is the 30 days up to the newest measurement.",
            Parameters = [Farm, .. Parameter.Period],
            Reply = [typeof(PowerCurveDocument)],
        },
    ];
}
