using Windcast.Core.Selection;
using Windcast.Functions.Api.OpenApi;
using Windcast.Functions.Training;
using Windcast.Storage.Accounts;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Windcast.Functions.Selection;

internal sealed class SelectionRouteDescriptions : IRouteDescriptions
{
    private const string LargeBody = "The body is larger than 1 MB.";

    private static readonly Parameter Id = Parameter.InPath("id", "The selection's id.", "5f0c2b7e9a41d638");

    private static readonly Parameter IdempotencyKey = Parameter.InHeader(
        "Idempotency-Key", "Any text. Sent again with the same options, it starts nothing new.", "march-review");

    public RouteTag Tag => RouteTag.Selections;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(SelectionFunctions.StartSelection), "Start a selection of reference farms")
        {
            Description = "Takes the options of `windcast select`. With no body, every option has its default.",
            Parameters = [IdempotencyKey],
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
        new(nameof(SelectionFunctions.ListSelections), "List selections")
        {
            Description = "Newest first, without their results.",
            Parameters = Parameter.Paging,
            Reply = [typeof(Page<SelectionDocument>)],
        },
        new(nameof(SelectionFunctions.GetSelection), "Get a selection")
        {
            Description = "Its progress while it runs, and then its result.",
            Parameters = [Id],
            Reply = [typeof(SelectionDocument)],
        },
        new(nameof(SelectionFunctions.CancelSelection), "Cancel a selection")
        {
            Description = "It stays in the list. Cancelling it again changes nothing.",
            Parameters = [Id],
            Reply = [typeof(SelectionDocument)],
            Problems = { [Status409Conflict] = "It has completed or failed." },
        },
        new(nameof(ApplyFunction.PreviewApply), "See what applying a selection would cost")
        {
            Description = "The set's error beside that of all farms. It changes nothing.",
            Parameters = [Id, Parameter.Number("size", "The set's size; by default the chosen one.", ApplyFunction.MaxSize, 2)],
            Reply = [typeof(ApplyPreview)],
            Problems = { [Status409Conflict] = "It has not completed." },
        },
        new(nameof(ApplyFunction.ApplySelection), "Apply a selection")
        {
            Description = "Makes its farms the references, and trains a model on them.",
            Parameters = [Id],
            Body = typeof(ApplyRequest),
            IsAccepted = true,
            Reply = [typeof(VersionDocument)],
            Problems = { [Status409Conflict] = "It has not completed.", [Status413PayloadTooLarge] = LargeBody },
        },
    ];
}
