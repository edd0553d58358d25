using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core.Time;
using Windcast.Formats;
using Windcast.Formats.Advice;
using Windcast.Functions.Api;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

internal sealed record DropReceipt(string Path, DateTimeOffset UploadedAt);

internal sealed record IngestDocument(
    string Path,
    FileKind Kind,
    DateTimeOffset UploadedAt,
    string Hash,
    long Bytes,
    IngestStatus Status,
    int Rows,
    Period? Period,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Findings,
    string? Error,
    DateTimeOffset? WithdrawnAt,
    string? Publisher,
    SourceAdvice? Advice)
{
    public static IngestDocument FromOutcome(IngestOutcome outcome, RegionRecord region)
    {
        var (at, path, hash) = outcome.Upload;
        return new(
            path,
            RegionPaths.GetKind(path),
            at,
            hash,
            outcome.Bytes,
            outcome.Status,
            outcome.Rows,
            outcome.Period,
            outcome.Warnings,
            outcome.Findings,
            outcome.Error,
            region.WithdrawnAt(outcome.Upload),
            outcome.Publisher,
            outcome.Advice);
    }
}

internal sealed class FileFunctions(ApiGate gate, DropWriter writer, IngestLog log, RecentFindings findings)
{
    [Function(nameof(PutFile))]
    public Task<IResult> PutFile(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "api/regions/{region}/files/{*path}")] HttpRequest request,
        string region,
        string? path,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, async () =>
        {
            var id = RegionId.Parse(region);
            var receipt = await writer.PutAsync(id, path ?? "", request.Body, cancellation);

            return Replies.Accepted(request, $"/api/regions/{id}/ingests", receipt);
        });

    [Function(nameof(ListIngests))]
    public Task<IResult> ListIngests(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/regions/{region}/ingests")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Read, region, async stored =>
        {
            var page = await log.PageAsync(stored.Id, request.Page(), cancellation);
            var judged = await findings.AddAsync(stored, page, cancellation);

            return Replies.Json(judged.Select(outcome => IngestDocument.FromOutcome(outcome, stored.Record)));
        });
}
