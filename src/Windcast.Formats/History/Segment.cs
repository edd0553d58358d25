using System.Globalization;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>An immutable piece of history: readings at their own resolution and weather runs, each with its upload.</summary>
internal sealed class Segment
{
    public Segment(IEnumerable<Track> tracks)
    {
        Tracks = [.. tracks];
        Period = Period.Spanning(Tracks.Select(track => track.Period));
    }

    public static Segment Empty { get; } = new([]);

    public IReadOnlyList<Track> Tracks { get; }

    /// <summary>The hours touched, by stamp or by run time.</summary>
    public Period Period { get; }

    public bool IsEmpty => Tracks.Count == 0;

    /// <summary>
    /// Everything in <paramref name="segments"/>, whatever their order and repetition. A replaced value is dropped only if its
    /// replacement was uploaded before <paramref name="keepReplacedAfter"/>, so that <see cref="UploadedBy"/> stays correct for
    /// any later time.
    /// </summary>
    public static Segment Merge(IEnumerable<Segment> segments, DateTimeOffset keepReplacedAfter) => new(segments
        .SelectMany(segment => segment.Tracks)
        .GroupBy(track => track.Channel)
        .OrderBy(channel => channel.Key)
        .SelectMany(channel => Compaction.Merge(channel, keepReplacedAfter)));

    /// <exception cref="Core.DataException">The bytes are not a segment, or are from a later version of Windcast.</exception>
    /// <param name="isWanted">Which channels to keep. By default, all.</param>
    public static Task<Segment> ReadAsync(Stream stream, Func<Channel, bool>? isWanted = null) =>
        SegmentFile.ReadAsync(stream, isWanted ?? (_ => true));

    /// <summary>Writes the segment as Parquet. The stream stays open.</summary>
    public Task WriteAsync(Stream stream) => SegmentFile.WriteAsync(this, stream);

    /// <summary>Oldest first, by UTC month (<c>yyyy-MM</c>) of the stamp or run time.</summary>
    public IEnumerable<(string Month, Segment Segment)> ByMonth() => Tracks
        .SelectMany(track => track.ByMonth())
        .GroupBy(part => part.Month, part => part.Track)
        .OrderBy(month => month.Key)
        .Select(month => (month.Key.ToString("yyyy-MM", CultureInfo.InvariantCulture), new Segment(month)));

    /// <summary>At least one piece. Each has whole tracks, and no more values than this unless it has only one track.</summary>
    public IEnumerable<Segment> Split(int maxValues)
    {
        List<Track> piece = [];
        var values = 0;

        foreach (var track in Tracks)
        {
            if (piece.Count > 0 && values + track.Samples.Length > maxValues)
            {
                yield return new Segment(piece);
                (piece, values) = ([], 0);
            }

            piece.Add(track);
            values += track.Samples.Length;
        }

        yield return new Segment(piece);
    }

    /// <summary>The weather providers or rivals of its tracks. Empty if none names one.</summary>
    public IReadOnlyList<string> ListProviders() => Tracks.Any(track => track.Channel.Provider is not null)
        ? [.. Tracks.Select(one => one.Channel.Provider ?? WeatherProvider.DefaultName).Distinct(WeatherProvider.NameComparer)]
        : [];

    /// <summary>The stamps and run times in <paramref name="period"/>.</summary>
    public Segment Within(Period period) => new(Tracks.Select(track => track.Within(period)).OfType<Track>());

    /// <summary>The tracks of the uploads that <paramref name="isWanted"/> accepts.</summary>
    public Segment FromUploads(Func<Upload, bool> isWanted) => new(Tracks.Where(track => isWanted(track.Upload)));

    public Segment WithoutDirections() => new(Tracks.Where(track => track.Channel.Quantity != Quantity.Direction));

    /// <summary>What had arrived at or before <paramref name="time"/>.</summary>
    public Segment UploadedBy(DateTimeOffset time) => new(Tracks.Where(track => track.Upload.At <= time));
}
