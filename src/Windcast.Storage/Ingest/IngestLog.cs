using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Formats;
using Windcast.Formats.Advice;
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

    /// <summary>The service could not read it, through no known fault of the file. It is tried again.</summary>
    Failed,
}

/// <summary>What became of one upload.</summary>
internal sealed record IngestOutcome(Upload Upload, long Bytes, IngestStatus Status)
{
    public int Rows { get; init; }

    /// <summary>The stamps or run times that it holds.</summary>
    public Period? Period { get; init; }

    /// <summary>The farms that it has values for, and <c>total</c>.</summary>
    public IReadOnlyList<string> Series { get; init; } = [];

    /// <summary>The weather providers or the rival that it has values from. Empty if it names none.</summary>
    public IReadOnlyList<string> Providers { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the quality rules found in this file, seen alone.</summary>
    public IReadOnlyList<string> Findings { get; init; } = [];

    /// <summary>Why it was refused or failed, with its path and any line.</summary>
    public string? Error { get; init; }

    /// <summary>For a refused table of power, the <c>sources</c> entry that reads it, or what the user has to decide.</summary>
    public SourceAdvice? Advice { get; init; }

    /// <summary>The known publisher's layout that it was read as, if any.</summary>
    public string? Publisher { get; init; }

    /// <summary>
    /// The <see cref="StoredRegion.ReadingKey"/> that it was read under; null where no definition changes its outcome.
    /// </summary>
    public string? ReadingKey { get; init; }

    /// <summary>The <see cref="RegionRecord.Revision"/> that it was read under.</summary>
    public int Revision { get; init; }

    /// <summary>
    /// How far the upload takes its region's data. Nothing counts as newer than its upload, so that a mistyped date does not
    /// make the region look fresh.
    /// </summary>
    public Extent ToExtent()
    {
        var period = Period is { } held ? held with { To = Hour.Min(held.To, Hour.Floor(Upload.At) + 1) } : default;

        IReadOnlyList<InputExtent> ToInputs(string prefix) => InputExtent.Merge(
            Providers.Select(name => new InputExtent(prefix + name, period))
                .Where(one => one.Name != WeatherProvider.DefaultName));

        return RegionPaths.GetKind(Upload.Path) switch
        {
            FileKind.Power => Extent.None with { Measured = period },
            FileKind.Nwp => Extent.None with { Runs = period, Inputs = ToInputs("") },
            FileKind.Rival => Extent.None with { Inputs = ToInputs(Rival.ModelPrefix) },
            _ => Extent.None,
        };
    }

    /// <summary>
    /// A slow reading under an earlier definition does not replace one under a later. A failure replaces only an outcome
    /// under an earlier definition, or another failure.
    /// </summary>
    public bool Replaces(IngestOutcome? logged) =>
        logged is null
        || Revision > logged.Revision
        || (Revision == logged.Revision && (Status != IngestStatus.Failed || logged.Status == IngestStatus.Failed));
}

/// <summary>Each upload's outcome, newest upload first.</summary>
internal sealed class IngestLog(StorageAccount account)
{
    private readonly RecordTable<IngestOutcome> table = new(account, StorageNames.IngestTable);

    public static string GetKey(Upload upload) =>
        $"{Keys.NewestFirst(upload.At)}-{Keys.Digest(upload.Path, upload.Hash, $"{upload.At.UtcTicks}")}";

    public Task PutAsync(RegionId region, IngestOutcome outcome, CancellationToken cancellation) =>
        table.UpdateAsync(region, GetKey(outcome.Upload), logged => outcome.Replaces(logged) ? outcome : logged, cancellation);

    public Task<IngestOutcome?> FindAsync(RegionId region, Upload upload, CancellationToken cancellation) =>
        table.FindAsync(region, GetKey(upload), cancellation);

    public async Task<bool> HasAsync(RegionId region, DropVersion drop, CancellationToken cancellation) =>
        await HasAsync(region, drop.Path, drop.At, cancellation) || await HasUnderNotedTimeAsync(region, drop, cancellation);

    /// <summary>
    /// Whether the newest upload at this path is logged under the time in the blob's metadata rather than the blob's own. The
    /// blob is then that same upload: release 1.0 logged it so, or it has since been moved here with the rest of its store.
    /// </summary>
    public async Task<bool> HasUnderNotedTimeAsync(RegionId region, DropVersion drop, CancellationToken cancellation) =>
        drop.NotedAt is { } noted
        && noted != drop.At
        && await HasAsync(region, drop.Path, noted, cancellation)
        && !await ListAsync(region, noted, cancellation)
            .AnyAsync(outcome => outcome.Upload.Path == drop.Path && outcome.Upload.At > noted, cancellation);

    /// <summary>
    /// The drops for which <see cref="HasAsync(RegionId, DropVersion, CancellationToken)"/> is false, in one query.
    /// </summary>
    public async Task<IReadOnlyList<DropVersion>> WithoutOutcomeAsync(
        RegionId region, IReadOnlyList<DropVersion> drops, CancellationToken cancellation)
    {
        if (drops.Count == 0)
        {
            return [];
        }

        var since = drops.Min(drop => drop.NotedAt < drop.At ? drop.NotedAt.Value : drop.At);
        var logged = await ListAsync(region, since, cancellation)
            .ToLookupAsync(outcome => outcome.Upload.Path, outcome => (DateTimeOffset?)outcome.Upload.At, null, cancellation);

        bool IsLogged(DropVersion drop) =>
            logged[drop.Path].Contains(drop.At) || (drop.NotedAt is not null && logged[drop.Path].Max() == drop.NotedAt);

        return [.. drops.Where(drop => !IsLogged(drop))];
    }

    public Task<Page<IngestOutcome>> PageAsync(RegionId region, PageRequest request, CancellationToken cancellation) =>
        table.PageAsync(region, default, request, cancellation);

    public IAsyncEnumerable<IngestOutcome> ListAsync(RegionId region, CancellationToken cancellation) =>
        table.ListAsync(region, default, cancellation);

    /// <summary>The outcomes of uploads from <paramref name="since"/> on, to the millisecond.</summary>
    public IAsyncEnumerable<IngestOutcome> ListAsync(RegionId region, DateTimeOffset since, CancellationToken cancellation) =>
        table.ListAsync(region, since > DateTimeOffset.UnixEpoch ? KeyRange.Since(since) : default, cancellation);

    private async Task<bool> HasAsync(RegionId region, string path, DateTimeOffset at, CancellationToken cancellation) =>
        at > DateTimeOffset.UnixEpoch
        && await table.ListAsync(region, KeyRange.At(at), cancellation)
            .AnyAsync(outcome => outcome.Upload.Path == path && outcome.Upload.At == at, cancellation);
}
