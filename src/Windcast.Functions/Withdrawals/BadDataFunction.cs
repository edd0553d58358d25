using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core;
using Windcast.Formats.Availability;
using Windcast.Functions.Api;
using Windcast.Functions.Ingest;

namespace Windcast.Functions.Withdrawals;

/// <summary>Marks bad data by dropping an ordinary file under bad-data/. Withdrawing that file removes the mark.</summary>
internal sealed class BadDataFunction(ApiGate gate, DropWriter writer)
{
    [Function(nameof(MarkBadData))]
    public Task<IResult> MarkBadData(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/regions/{region}/bad-data")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var mark = await request.BodyAsync<BadDataMark>(cancellation);
            var (path, content) = stored.HasFarms
                ? mark.ToFile(stored.Definition)
                : throw new DataException($"'{stored.Id}' has no farms.csv yet.");
            var receipt = await writer.PutAsync(stored.Id, path, new MemoryStream(content), cancellation);

            return Replies.Accepted(request, $"/api/regions/{stored.Id}/ingests", receipt);
        });
}
