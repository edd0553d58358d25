using Windcast.Core.Selection;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Events;
using Windcast.Functions.Farms;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Ingest;
using Windcast.Functions.Regions;
using Windcast.Functions.Scoring;
using Windcast.Functions.Selection;
using Windcast.Functions.Training;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>Every route, by its tag. A test holds this against the functions and their real replies.</summary>
internal static class Routes
{
    private const string Region = "regions/{region}";
    private const string LargeBody = "The body is larger than 1 MB.";

    public static IReadOnlyList<(string Tag, Operation[] Operations)> All { get; } =
    [
        ("Service", Service()),
        ("Regions", Regions()),
        ("Data", Data()),
        ("Forecasts", Forecasts()),
        ("Selections", Selections()),
        ("Models", Models()),
    ];

    private static Operation[] Service() =>
    [
        new(nameof(HealthFunction.GetHealth), "get", "health", "Whether the service is up")
        {
            Description = "With a key, also the age of each region's newest run, measurement and forecast.",
            Needs = Access.None,
            Parameters = Parameter.Paging,
            Reply = [typeof(RegionHealth), typeof(Health)],
        },
        new(nameof(OpenApiFunction.GetOpenApi), "get", "openapi.json", "This document")
        {
            Description = "OpenAPI 3.1.",
            Reply = [typeof(object)],
        },
    ];

    private static Operation[] Regions() =>
    [
        new(nameof(RegionFunctions.ListRegions), "get", "regions", "List the regions")
        {
            Description = "In the order of their ids.",
            Parameters = Parameter.Paging,
            Reply = [typeof(Page<RegionSummary>)],
        },
        new(nameof(RegionFunctions.GetRegion), "get", Region, "Get a region")
        {
            Description = "Its settings, its farms and the model that forecasts it.",
            Reply = [typeof(RegionDocument)],
        },
        new(nameof(EventFunctions.ListEvents), "get", $"{Region}/events", "List events")
        {
            Description = "Newest first, as they are sent to Service Bus. They are listed even where no bus is configured.",
            Parameters = Parameter.Paging,
            Reply = [typeof(Page<RegionEvent>)],
        },
    ];

    private static Operation[] Data() =>
    [
        new(nameof(FileFunctions.PutFile), "put", $"{Region}/files/{{path}}", "Drop a file")
        {
            Description =
                "Creates the region if it is new. The file is read soon after, and its outcome is listed under ingests.",
            Body = typeof(Stream),
            IsAccepted = true,
            Reply = [typeof(DropReceipt)],
            Problems = { [Status413PayloadTooLarge] = "The file is too large. Split it, or drop it in storage." },
        },
        new(nameof(FileFunctions.ListIngests), "get", $"{Region}/ingests", "List what became of each file")
        {
            Description = "Newest upload first.",
            Parameters = Parameter.Paging,
            Reply = [typeof(Page<IngestDocument>)],
        },
        new(nameof(FarmFunctions.GetMeasurements), "get", $"{Region}/measurements", "Get measured power")
        {
            Description = "By default the total, for the two days up to the newest measurement. A year at most.",
            Parameters = [Parameter.Series, .. Parameter.Period],
            Reply = [typeof(MeasurementsDocument)],
        },
        new(nameof(FarmFunctions.ListFarms), "get", $"{Region}/farms", "List the farms' coverage and flags")
        {
            Description = "By default for the 30 days up to the newest measurement. 92 days at most.",
            Parameters = [.. Parameter.Period, .. Parameter.Paging],
            Reply = [typeof(CoveragePage)],
        },
        new(nameof(FarmFunctions.GetPowerCurve), "get", $"{Region}/power-curve", "Get a farm's power curve")
        {
            Description = "Learned from the period, which by default is the 30 days up to the newest measurement.",
            Parameters = [Parameter.Farm, .. Parameter.Period],
            Reply = [typeof(PowerCurveDocument)],
        },
    ];

    private static Operation[] Forecasts() =>
    [
        new(nameof(ForecastRoutes.GetLatestForecast), "get", $"{Region}/forecasts/latest", "Get the latest forecast")
        {
            Description = "The next 48 hours of every series, or of one. A new one is issued at ten past each hour.",
            Parameters = [Parameter.Format, Parameter.Series, Parameter.IfNoneMatch],
            IsDownload = true,
            Reply = [typeof(ForecastDocument)],
        },
        new(nameof(ForecastRoutes.ListForecasts), "get", $"{Region}/forecasts", "List past forecasts")
        {
            Description =
                "One series of each, as issued, beside what was measured. Newest first; `from` and `to` bound the origins.",
            Parameters = [.. Parameter.Period, Parameter.Horizon, Parameter.Series, .. Parameter.Paging],
            Reply = [typeof(Page<PastForecast>)],
        },
        new(nameof(ScoreFunction.GetScores), "get", $"{Region}/scores", "Get the live accuracy")
        {
            Description = "Of the total, scored each night, by default over the last 30 days. Only the days are paged.",
            Parameters = [.. Parameter.Period, .. Parameter.Paging],
            Reply = [typeof(ScoresDocument)],
        },
    ];

    private static Operation[] Selections() =>
    [
        new(nameof(SelectionFunctions.StartSelection), "post", $"{Region}/selections", "Start a selection of reference farms")
        {
            Description = "Takes the options of `windcast select`. With no body, every option has its default.",
            Parameters = [Parameter.IdempotencyKey],
            Body = typeof(SelectionOptions),
            IsAccepted = true,
            Reply = [typeof(SelectionDocument)],
            Problems =
            {
                [Status409Conflict] = "The Idempotency-Key has been used with other options.",
                [Status413PayloadTooLarge] = LargeBody,
                [Status422UnprocessableEntity] = "The region has no farms.csv yet.",
            },
        },
        new(nameof(SelectionFunctions.ListSelections), "get", $"{Region}/selections", "List selections")
        {
            Description = "Newest first, without their results.",
            Parameters = Parameter.Paging,
            Reply = [typeof(Page<SelectionDocument>)],
        },
        new(nameof(SelectionFunctions.GetSelection), "get", $"{Region}/selections/{{id}}", "Get a selection")
        {
            Description = "Its progress while it runs, and then its result.",
            Reply = [typeof(SelectionDocument)],
        },
        new(nameof(SelectionFunctions.CancelSelection), "delete", $"{Region}/selections/{{id}}", "Cancel a selection")
        {
            Description = "It stays in the list. Cancelling it again changes nothing.",
            Reply = [typeof(SelectionDocument)],
            Problems = { [Status409Conflict] = "It has completed or failed." },
        },
        new(nameof(ApplyFunction.ApplySelection), "post", $"{Region}/selections/{{id}}/apply", "Apply a selection")
        {
            Description = "Makes its farms the references, and trains a model on them.",
            Body = typeof(ApplyRequest),
            IsAccepted = true,
            Reply = [typeof(VersionDocument)],
            Problems = { [Status409Conflict] = "It has not completed.", [Status413PayloadTooLarge] = LargeBody },
        },
    ];

    private static Operation[] Models() =>
    [
        new(nameof(ModelFunctions.StartTraining), "post", $"{Region}/models", "Train a new version")
        {
            Description = "It replaces the current version only if it is no worse on recent hours that neither has seen.",
            IsAccepted = true,
            Reply = [typeof(VersionDocument)],
            Problems = { [Status422UnprocessableEntity] = "The region has no measurements." },
        },
        new(nameof(ModelFunctions.ListModels), "get", $"{Region}/models", "List model versions")
        {
            Description = "Newest first.",
            Parameters = Parameter.Paging,
            Reply = [typeof(Page<VersionDocument>)],
        },
        new(nameof(ModelFunctions.GetModel), "get", $"{Region}/models/{{version}}", "Get a model version")
        {
            Description = "Poll it to see a training end.",
            Reply = [typeof(VersionDocument)],
        },
        new(nameof(ModelFunctions.PromoteModel), "post", $"{Region}/models/{{version}}/promote", "Promote a model version")
        {
            Description = "It forecasts from now on, even if it was rejected.",
            Reply = [typeof(VersionDocument)],
            Problems = { [Status409Conflict] = "It is still training, or its training failed." },
        },
        new(nameof(ModelFunctions.RollBackModel), "post", $"{Region}/models/rollback", "Go back to the version before")
        {
            Description = "Each call goes one version further back.",
            Reply = [typeof(VersionDocument)],
            Problems = { [Status409Conflict] = "There is no earlier version." },
        },
    ];
}
