using System.Globalization;
using System.Net.Http.Headers;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Http;

namespace Windcast.Feeds.Sources;

/// <summary>Runs of NOAA's GFS at 0.25°, from its open-data bucket.</summary>
internal sealed class GfsFeed(FeedSettings settings, RegionDefinition definition) : BucketFeed(settings, definition)
{
    public override FeedService Service { get; } = new("Gfs", "NOAA", "https://noaa-gfs-bdp-pds.s3.amazonaws.com", PoliteLimits);

    /// <summary>Older runs are of an earlier version of the model, and lie under other paths.</summary>
    public override Hour Earliest => Hour.Parse("2021-03-23");

    protected override long BytesPerStep => 2_000_000;

    protected override IReadOnlyList<int> GetSteps(Hour run) => ListSteps(lastStep: 384);

    protected override (string Grib, string Index) GetPaths(Hour run, int step)
    {
        var name = $"/gfs.{run.Time:yyyyMMdd}/{run.OfDay:00}/atmos/gfs.t{run.OfDay:00}z.pgrb2.0p25.f{step:000}";
        return (name, $"{name}.idx");
    }

    /// <summary>A line is <c>number:offset:date:variable:level:…</c>. A field ends where the next begins.</summary>
    protected override (RangeHeaderValue U, RangeHeaderValue V)? FindWind(string index)
    {
        var fields = index.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line.Split(':') is [_, var offset, _, var variable, var level, ..]
                ? (Offset: long.Parse(offset, CultureInfo.InvariantCulture), Name: $"{variable}:{level}")
                : throw new FormatException("it is not an index of a GRIB file."))
            .ToList();

        RangeHeaderValue? Find(string variable) =>
            fields.FindIndex(field => field.Name == $"{variable}:{Height} m above ground") is >= 0 and var place
                ? new RangeHeaderValue(fields[place].Offset, place + 1 < fields.Count ? fields[place + 1].Offset - 1 : null)
                : null;

        return Find("UGRD") is { } u && Find("VGRD") is { } v ? (u, v) : null;
    }
}
