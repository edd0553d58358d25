using Windcast.Functions.Api.OpenApi;
using Windcast.Storage.Accounts;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Windcast.Functions.Training;

internal sealed class ModelRouteDescriptions : IRouteDescriptions
{
    private static readonly Parameter Version = Parameter.InPath("version", "The model's version.", "20260301-7c1e90ab");

    public RouteTag Tag => RouteTag.Models;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(ModelFunctions.StartTraining), "Train a new version")
        {
            Description = "It replaces the current version only if it is no worse on recent hours that neither has seen.",
            IsAccepted = true,
            Reply = [typeof(VersionDocument)],
            Problems = { [Status422UnprocessableEntity] = "The region has no measurements." },
        },
        new(nameof(ModelFunctions.ListModels), "List model versions")
        {
            Description = "Newest first.",
            Parameters = Parameter.Paging,
            Reply = [typeof(Page<VersionDocument>)],
        },
        new(nameof(ModelFunctions.GetModel), "Get a model version")
        {
            Description = "Poll it to see a training end.",
            Parameters = [Version],
            Reply = [typeof(VersionDocument)],
        },
        new(nameof(ModelFunctions.PromoteModel), "Promote a model version")
        {
            Description = "It forecasts from now on, even if it was rejected. Its model and references become the region's.",
            Parameters = [Version],
            Reply = [typeof(VersionDocument)],
            Problems = { [Status409Conflict] = "It is still training, or its training failed." },
        },
        new(nameof(ModelFunctions.RollBackModel), "Go back to the version before")
        {
            Description = "Its model and references become the region's again. Each call goes one version further back.",
            Reply = [typeof(VersionDocument)],
            Problems = { [Status409Conflict] = "There is no earlier version." },
        },
    ];
}
