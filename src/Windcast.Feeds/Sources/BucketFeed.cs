using System.Net;
using System.Net.Http.Headers;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Http;
using Windcast.Formats.Grib;
using Windcast.Formats.Spatial;

namespace Windcast.Feeds.Sources;

/// <summary>
/// Runs from an open-data bucket that has a GRIB file and an index for each step. Only the wind at 100 m is asked for, by
/// byte range, and only its values at the farms are kept.
/// </summary>
internal abstract class BucketFeed(FeedSettings settings, RegionDefinition definition) : WeatherFeed(settings, definition)
{
    protected const int Height = 100;

    /// <summary>The buckets state no limit. This is far below what they serve.</summary>
    protected static IReadOnlyList<RateLimit> PoliteLimits { get; } = [RateLimit.PerMinute(1200)];

    protected override FetchCost RunCost
    {
        get
        {
            var steps = GetSteps(new Hour(0)).Count;
            return new FetchCost(3 * steps, 3 * steps, steps * BytesPerStep);
        }
    }

    /// <summary>Of the index and both components, roughly.</summary>
    protected abstract long BytesPerStep { get; }

    public override async Task<FeedResult> FetchAsync(FeedItem item, FetchContext context, CancellationToken cancellation)
    {
        var run = item.Period.From;
        var steps = GetSteps(run);
        var mayBeLate = context.Clock.GetUtcNow() < item.AvailableAt + LedgerEntry.LatePeriod;
        var rows = new List<WindRow>();
        var lacking = 0;

        // The last step is published last, so one request shows that a live run is not ready. An old run that lacks its first
        // step too is not in the archive.
        foreach (var step in steps.SkipLast(1).Prepend(steps[^1]))
        {
            if (await FetchStepAsync(run, step, context.Client, cancellation) is { } stepRows)
            {
                rows.AddRange(stepRows);
            }
            else if ((++lacking == 2 && rows.Count == 0) || mayBeLate)
            {
                return FeedResult.Missing;
            }
        }

        var ordered = rows.OrderBy(row => row.Farm, StringComparer.Ordinal).ThenBy(row => row.LeadHours);

        return new FeedResult(
            lacking == 0 ? FetchOutcome.Complete : FetchOutcome.Partial,
            FeedFiles.WriteRun(Settings.Name, run, [$"u{Height}", $"v{Height}"], ordered))
        {
            Warning = lacking == 0 ? null : $"{Service.Title} lacks {lacking} of the {steps.Count} steps of {item}.",
        };
    }

    /// <summary>The leads to fetch, in hours, ascending.</summary>
    protected abstract IReadOnlyList<int> GetSteps(Hour run);

    protected abstract (string Grib, string Index) GetPaths(Hour run, int step);

    /// <summary>Where u and v lie in the GRIB file, in that order; null if the index does not list both.</summary>
    /// <exception cref="FormatException">The text is no index.</exception>
    protected abstract (RangeHeaderValue U, RangeHeaderValue V)? FindWind(string index);

    /// <summary>Every three hours up to 144, and then every six, until the reach is covered.</summary>
    protected List<int> ListSteps(int lastStep)
    {
        var steps = new List<int> { 0 };

        while (steps[^1] < Math.Min(ReachHours, lastStep))
        {
            steps.Add(steps[^1] + (steps[^1] < 144 ? 3 : 6));
        }

        return steps;
    }

    private async Task<IEnumerable<WindRow>?> FetchStepAsync(
        Hour run, int step, FeedClient client, CancellationToken cancellation)
    {
        var (grib, index) = GetPaths(run, step);

        (RangeHeaderValue U, RangeHeaderValue V)? ReadIndex(FeedReply reply) => reply.Status switch
        {
            HttpStatusCode.OK => FindWind(reply.Text),
            HttpStatusCode.NotFound => null,
            _ => throw reply.ToError(),
        };

        Task<double[]> FetchFieldAsync(RangeHeaderValue range, WindComponent component) => client.GetAsync(
            new FeedRequest(grib) { Range = range }, reply => ReadField(reply, run, step, component), cancellation);

        if (await client.GetAsync(new FeedRequest(index), ReadIndex, cancellation) is not { } ranges)
        {
            return null;
        }

        var u = await FetchFieldAsync(ranges.U, WindComponent.U);
        var v = await FetchFieldAsync(ranges.V, WindComponent.V);

        return Farms.Select((farm, place) => new WindRow(farm.Farm, step, [u[place], v[place]]));
    }

    private double[] ReadField(FeedReply reply, Hour run, int step, WindComponent component)
    {
        if (reply.Status != HttpStatusCode.PartialContent)
        {
            throw reply.Status == HttpStatusCode.OK
                ? new FeedException("sent a whole file where a range of bytes was asked for.")
                : reply.ToError();
        }

        var field = GribWindReader.Read(new MemoryStream(reply.Body), Farms).Fields[0];

        return (field.RunTime, field.LeadHours, field.Height, field.Component) == (run, step, Height, component)
            ? field.Values
            : throw new FormatException($"the index of step {step} points at another field.");
    }
}
