using Microsoft.AspNetCore.Http;
using Windcast.Formats.Availability;
using Windcast.Functions.Api.OpenApi;
using Windcast.Functions.Ingest;

namespace Windcast.Functions.Withdrawals;

internal sealed class WithdrawalRouteDescriptions : IRouteDescriptions
{
    private static readonly Parameter[] Uploads =
    [
        Parameter.InPath("path", "The path, as ingests lists it. Slashes stay as they are.", "power/2026-03.csv"),
        Parameter.Text("hash", "Only the uploads with this hash. Its first 8 digits will do.", "6d1f0c9b"),
    ];

    public RouteTag Tag => RouteTag.Data;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(WithdrawalFunctions.WithdrawFile), "Withdraw a file")
        {
            Description = "History becomes what it would have been without the path's uploads so far. The current hour is "
                + "issued again, and a model that learned from them is trained again. The archive keeps the bytes.",
            Parameters = Uploads,
            Reply = [typeof(WithdrawalDocument)],
        },
        new(nameof(WithdrawalFunctions.ReinstateFile), "Reverse a withdrawal")
        {
            Description = "The uploads count again, from the times at which they were first made.",
            Parameters = Uploads,
            Reply = [typeof(WithdrawalDocument)],
        },
        new(nameof(BadDataFunction.MarkBadData), "Mark a period as bad data")
        {
            Description = "Drops a file under bad-data/. The hours become gaps, which are neither learned from nor scored. "
                + "Withdraw that file to remove the mark.",
            Body = typeof(BadDataMark),
            IsAccepted = true,
            Reply = [typeof(DropReceipt)],
            Problems =
            {
                [StatusCodes.Status413PayloadTooLarge] = "The body is larger than 1 MB.",
                [StatusCodes.Status422UnprocessableEntity] = "The region has no farms.csv yet.",
            },
        },
    ];
}
