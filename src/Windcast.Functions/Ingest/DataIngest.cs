using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats;
using Windcast.Formats.Advice;
using Windcast.Formats.Drops;
using Windcast.Formats.History;
using Windcast.Formats.Inputs;
using Windcast.Functions.Operations;
using Windcast.Functions.Training;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>Reads an upload of power, weather, notices or marks of bad data into history.</summary>
internal sealed class DataIngest(
    RegionStore regions,
    HistoryStore history,
    NoticeIngest notices,
    BadDataIngest badData,
    ExtentStore extents,
    OutcomeRecorder recorder,
    RegionReview review,
    MemoryGate gate)
{
    /// <summary>Files that are larger than this, or may unpack to more, are read one at a time on an instance.</summary>
    private const long LargeFileBytes = 32 << 20;

    /// <summary>Only a failure of storage is thrown. Whatever else goes wrong becomes the upload's outcome.</summary>
    public Task IngestAsync(StoredRegion region, Upload upload, Stream content, CancellationToken cancellation)
    {
        Task RunAsync() => recorder.GuardAsync(
            region, upload, content.Length, () => ReadAndRecordAsync(region, upload, content, cancellation), cancellation);

        return Math.Max(content.Length, Unpacker.MaxUnpackedBytes(content)) > LargeFileBytes
            ? gate.WithLargeFileAsync(RunAsync, cancellation)
            : RunAsync();
    }

    /// <summary>
    /// The definition is looked at again after the outcome is logged. If it changed meanwhile, the file is read again here;
    /// if it changes later, the rereading finds the file in the log.
    /// </summary>
    private async Task ReadAndRecordAsync(StoredRegion region, Upload upload, Stream content, CancellationToken cancellation)
    {
        IngestOutcome outcome;

        do
        {
            outcome = await ReadAsync(region, upload, content, cancellation);
            await recorder.RecordAsync(region.Id, outcome, cancellation);
            region = await regions.GetAsync(region.Id, cancellation);
        }
        while (region.ReadingKey != outcome.ReadingKey);

        await review.AfterDropAsync(region, outcome.Period ?? default, cancellation);
    }

    private async Task<IngestOutcome> ReadAsync(
        StoredRegion region, Upload upload, Stream content, CancellationToken cancellation)
    {
        var outcome = new IngestOutcome(upload, content.Length, IngestStatus.Waiting)
        {
            ReadingKey = region.ReadingKey,
            Revision = region.Record.Revision,
        };

        if (!region.HasFarms)
        {
            return outcome with { Warnings = [$"It is kept, and will be read when {RegionPaths.Farms} arrives."] };
        }

        try
        {
            content.Position = 0;
            var read = DropReader.Read(upload, content, region.Definition);
            var (held, rows, warnings) = read;

            if (read.Notices is { } added)
            {
                await notices.AddAsync(region, added, cancellation);
                return outcome with { Status = IngestStatus.Read, Rows = rows, Warnings = warnings };
            }

            var (segment, future) = FutureReadings.Split(held, FutureReadings.FindLimit(upload.At));

            await history.AddAsync(region, upload, segment, cancellation);

            var isRival = RegionPaths.GetKind(upload.Path) == FileKind.Rival;

            // The nightly scoring looks back a week by itself.
            if (isRival && !segment.IsEmpty && segment.Period.From < Hour.Floor(upload.At) - (7 * Hour.PerDay))
            {
                await regions.UpdateAsync(region.Id, record => record.WithRescoring(segment.Period.From), cancellation);
            }

            if (!isRival && !region.HasReadTotal && segment.Tracks.Any(track => track.Channel.Series == SeriesId.Total.Name))
            {
                await regions.UpdateAsync(region.Id, record => record with { TotalReadUnder = region.ReadingKey }, cancellation);
            }

            outcome = outcome with
            {
                Status = IngestStatus.Read,
                Rows = rows,
                Period = segment.IsEmpty ? null : segment.Period,
                Series = [.. segment.Tracks.Select(track => track.Channel.Series).Distinct()],
                Providers = segment.ListProviders(),
                Warnings = future.IsEmpty ? warnings : [.. warnings, FutureReadings.Describe(future.Period, isLeftOut: true)],
                Publisher = read.Publisher,
            };

            if (RegionPaths.GetKind(upload.Path) == FileKind.BadData)
            {
                return await badData.AfterMarkingAsync(region, outcome, cancellation);
            }

            if (!region.Record.IsWithdrawn(upload))
            {
                await extents.WidenAsync(region.Id, outcome.ToExtent(), cancellation);
            }

            return outcome with { Findings = DropFindings.In(RegionAssembler.Build(region.Definition, [segment]), outcome) };
        }
        catch (DataException exception)
        {
            var advice = SourceAdvisor.Advise(upload, content, region.Definition);
            return outcome with { Status = IngestStatus.Refused, Error = exception.Message, Advice = advice };
        }
    }
}
