using Windcast.Core.Regions;
using Windcast.Functions.Api.OpenApi;
using Windcast.Storage.Accounts;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Windcast.Functions.Ingest;

internal sealed class FileRouteDescriptions : IRouteDescriptions
{
    private static readonly Parameter FilePath = Parameter.InPath(
        "path",
        "farms.csv, region.json, or a file under power/, nwp/ or availability/. Slashes stay as they are.",
        "power/2026-03.csv");

    public RouteTag Tag => RouteTag.Data;

    public IReadOnlyList<Operation> Operations =>
    [
        new(nameof(FileFunctions.PutFile), "Drop a file")
        {
            Description =
                "Creates the region if it is new. The file is read soon after, and its outcome is listed under ingests.",
            Parameters = [FilePath],
            Body = typeof(Stream),
            IsAccepted = true,
            Reply = [typeof(DropReceipt)],
            Problems =
            {
                [Status409Conflict] = "The region is deleted.",
                [Status413PayloadTooLarge] = "The file is too large. In Azure, one over 100 MiB gets an empty 500 instead.",
            },
        },
        new(nameof(SourceFunction.AddSource), "Add a sources entry")
        {
            Description = "Drops a copy of region.json with the entry first under `sources`, and with its comments kept. "
                + "The region's files are then read again. A refused file's `advice.entry` can be sent as it is.",
            Body = typeof(SourceSettings),
            IsAccepted = true,
            Reply = [typeof(DropReceipt)],
            Problems = { [Status413PayloadTooLarge] = "The body is larger than 1 MB." },
        },
        new(nameof(FileFunctions.ListIngests), "List what became of each file")
        {
            Description = "Newest upload first.",
            Parameters = Parameter.Paging,
            Reply = [typeof(Page<IngestDocument>)],
        },
    ];
}
