using Windcast.Formats.History;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>Stores an upload's notices, and has the current hour issued again if they say something new.</summary>
internal sealed class NoticeIngest(NoticeStore notices, Reissues reissues, TimeProvider clock)
{
    public async Task AddAsync(StoredRegion region, NoticeUpload added, CancellationToken cancellation)
    {
        var upload = added.Upload;
        var isOldFileReadAgain = !region.Record.IsSettled && upload.At < clock.GetUtcNow().AddHours(-1);

        await notices.AddAsync(region, added, cancellation);

        if (!isOldFileReadAgain
            && NoticeAssembler.HasChanges(region.Definition, await notices.LoadUploadsAsync(region, cancellation), upload))
        {
            await reissues.RequestAsync(region.Id, ReissueCause.Notice, upload.At, cancellation);
        }
    }
}
