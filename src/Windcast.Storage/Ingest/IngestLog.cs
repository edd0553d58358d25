using Windcast.Core.Time;
using Windcast.Formats.History;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Ingest;

internal enum IngestStatus
{
    Read,

    /// <summary>Kept until farms.csv arrives.</summary>
    Waiting,
    Refused,
}

/// <summary>What became of one upload.</summary>
internal sealed record IngestOutcome(Upload Upload, long Bytes, IngestStatus Status)
{
    public int Rows { get; init; }

    /// <summary>The stamps or run times that it holds.</summary>
    public Period? Period { get; init; }

    /// <summary>The farms that it has values for, and <c>total</c>.</summary>
    public IReadOnlyList<string> Series { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the quality rules found in this file, seen alone.</summary>
    public IReadOnlyList<string> Findings { get; init; } = [];

    /// <summary>Why it was refused, with its path and line.</summary>
    public string? Error { get; init; }

    /// <summary>
    /// The <see cref="StoredRegion.ReadingKey"/> that it was read under; null where no definition changes its outcome.
    /// </summary>
    public string? ReadingKey { get; init; }

    /// <summary>The <see cref="RegionRecord.Revision"/> that it was read under.</summary>
    public int Revision { get; init; }
}

/// <summary>Each upload's outcome, newest upload first.</summary>
internal sealed class IngestLog(StorageAccount account)
{
    private readonly RecordTable<IngestOutcome> table = new(account, StorageNames.IngestTable);

    public static string KeyOf(Upload upload) =>
        $"{Keys.NewestFirst(upload.At)}-{Keys.Digest(upload.Path, upload.Hash, $"{upload.At.UtcTicks}")}";

    /// <summary>A slow reading under an earlier definition does not replace one under a later.</summary>
    public Task PutAsync(RegionId region, IngestOutcome outcome, CancellationToken cancellation) => table.UpdateAsync(
        region, KeyOf(outcome.Upload), logged => logged?.Revision > outcome.Revision ? logged : outcome, cancellation);

    public async Task<bool> HasAsync(RegionId region, string path, DateTimeOffset at, CancellationToken cancellation) =>
        await table.ListAsync(region, KeyRange.At(at), cancellation)
            .AnyAsync(outcome => outcome.Upload.Path == path && outcome.Upload.At == at, cancellation);

    public Task<Page<IngestOutcome>> PageAsync(RegionId region, PageRequest request, CancellationToken cancellation) =>
        table.PageAsync(region, default, request, cancellation);

    public IAsyncEnumerable<IngestOutcome> ListAsync(RegionId region, CancellationToken cancellation) =>
        table.ListAsync(region, default, cancellation);
}
