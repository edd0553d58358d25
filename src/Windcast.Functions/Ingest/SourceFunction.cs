using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats;
using Windcast.Formats.Advice;
using Windcast.Functions.Api;

namespace Windcast.Functions.Ingest;

/// <summary>Adds a <c>sources</c> entry to a region, by dropping a copy of its region.json that has the entry.</summary>
internal sealed class SourceFunction(ApiGate gate, SettingsEdits edits, DropWriter writer)
{
    [Function(nameof(AddSource))]
    public Task<IResult> AddSource(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/regions/{region}/sources")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var entry = await request.BodyAsync<SourceSettings>(cancellation);
            using var edited = new MemoryStream(
                await edits.EditNewestAsync(stored.Id, settings => Edit(settings, entry), cancellation));
            var receipt = await writer.PutAsync(stored.Id, RegionPaths.Settings, edited, cancellation);

            return Replies.Accepted(request, $"/api/regions/{stored.Id}/ingests", receipt);
        });

    private static byte[] Edit(Stream? settings, SourceSettings entry)
    {
        try
        {
            return SettingsEditor.AddSources(settings, [entry]);
        }
        catch (DataException exception)
        {
            throw new UsageException($"The entry cannot be added: {exception.Message}");
        }
    }
}
