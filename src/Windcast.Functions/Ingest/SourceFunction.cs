using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats;
using Windcast.Formats.Advice;
using Windcast.Functions.Api;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>Adds a <c>sources</c> entry to a region, by dropping a copy of its region.json that has the entry.</summary>
internal sealed class SourceFunction(
    ApiGate gate, RegionStore regions, UploadArchive archive, DropFolder drops, IngestLog log, DropWriter writer)
{
    [Function(nameof(AddSource))]
    public Task<IResult> AddSource(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/regions/{region}/sources")] HttpRequest request,
        string region,
        CancellationToken cancellation) =>
        gate.RunAsync(request, Access.Write, region, async stored =>
        {
            var entry = await request.BodyAsync<SourceSettings>(cancellation);
            using var edited = new MemoryStream(await EditNewestSettingsAsync(stored.Id, entry, cancellation));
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

    /// <summary>
    /// A region.json that has been dropped but not read yet is newer than the one in use, and must not be undone.
    /// </summary>
    private async Task<byte[]> EditNewestSettingsAsync(RegionId region, SourceSettings entry, CancellationToken cancellation)
    {
        const string Path = RegionPaths.Settings;

        if (await drops.FindAsync(region, Path, cancellation) is { } dropped
            && !await log.HasAsync(region, dropped, cancellation))
        {
            await using var unread = await drops.OpenAsync(drops.BlobAt(region, Path), Path, cancellation);

            if (unread?.Content is { } content)
            {
                content.Position = 0;
                return Edit(content, entry);
            }
        }

        var inUse = (await regions.GetAsync(region, cancellation)).Record.SettingsInUse().LastOrDefault()?.Upload;
        await using var settings = inUse is null ? null : await archive.OpenAsync(region, inUse, cancellation);

        return Edit(settings, entry);
    }
}
