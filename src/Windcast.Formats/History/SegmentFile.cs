using System.Globalization;
using System.Text.Json;
using Parquet;
using Parquet.Schema;
using Windcast.Core;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.History;

/// <summary>
/// A segment as Parquet: a row for each value, whose channel and upload index two lists in the file's metadata.
/// </summary>
internal static class SegmentFile
{
    /// <summary>Format 2 adds providers and rivals. A reader of format 1 would mix them up, and must refuse it.</summary>
    private const int Version = 2;

    /// <summary>Its channels name no provider, which means the default one.</summary>
    private const int VersionWithoutProviders = 1;

    private const string VersionKey = "windcast.version";
    private const string ChannelsKey = "windcast.channels";
    private const string UploadsKey = "windcast.uploads";

    private static readonly DataField<int> ChannelField = new("channel");
    private static readonly DataField<int> UploadField = new("upload");
    private static readonly DataField<int> MinuteField = new("minute");
    private static readonly DataField<int> SpanField = new("span");
    private static readonly DataField<double> ValueField = new("value");
    private static readonly ParquetSchema Schema = new(ChannelField, UploadField, MinuteField, SpanField, ValueField);

    public static async Task WriteAsync(Segment segment, Stream stream)
    {
        Channel[] channels = [.. segment.Tracks.Select(track => track.Channel).Distinct()];
        Upload[] uploads = [.. segment.Tracks.Select(track => track.Upload).Distinct()];
        var columns = Columns.FromTracks(segment.Tracks, channels, uploads);
        var version = Array.Exists(channels, channel => channel.Provider is not null) ? Version : VersionWithoutProviders;

        await using var writer = await ParquetWriter.CreateAsync(Schema, stream);
        writer.CustomMetadata = new Dictionary<string, string>
        {
            [VersionKey] = version.ToString(CultureInfo.InvariantCulture),
            [ChannelsKey] = JsonSerializer.Serialize(channels, JsonFormat.Stored),
            [UploadsKey] = JsonSerializer.Serialize(uploads, JsonFormat.Stored),
        };

        if (!segment.IsEmpty)
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<int>(ChannelField, columns.Channels.AsMemory());
            await group.WriteAsync<int>(UploadField, columns.Uploads.AsMemory());
            await group.WriteAsync<int>(MinuteField, columns.Minutes.AsMemory());
            await group.WriteAsync<int>(SpanField, columns.Spans.AsMemory());
            await group.WriteAsync<double>(ValueField, columns.Values.AsMemory());
        }
    }

    public static async Task<Segment> ReadAsync(Stream stream, Func<Channel, bool> isWanted)
    {
        // Parquet needs many small seeks, so the stream is copied first. That also keeps a failed download from being reported as
        // damage.
        using var copy = new MemoryStream();
        await stream.CopyToAsync(copy);

        try
        {
            await using var reader = await ParquetReader.CreateAsync(copy);
            return await ReadAsync(reader, isWanted);
        }
        catch (Exception exception) when (exception is not DataException && MachineFault.Find(exception) is null)
        {
            throw new DataException($"A stored segment of history is damaged: {exception.Message}", exception);
        }
    }

    private static async Task<Segment> ReadAsync(ParquetReader reader, Func<Channel, bool> isWanted)
    {
        var version = int.Parse(reader.CustomMetadata[VersionKey], CultureInfo.InvariantCulture);

        if (version > Version)
        {
            throw new DataException(
                $"This history is stored in format {version}, and this Windcast reads up to {Version}. Upgrade it.");
        }

        if (reader.RowGroupCount == 0)
        {
            return Segment.Empty;
        }

        using var group = reader.OpenRowGroupReader(0);
        var columns = new Columns(checked((int)group.RowCount));
        await group.ReadAsync<int>(ChannelField, columns.Channels.AsMemory());
        await group.ReadAsync<int>(UploadField, columns.Uploads.AsMemory());
        await group.ReadAsync<int>(MinuteField, columns.Minutes.AsMemory());
        await group.ReadAsync<int>(SpanField, columns.Spans.AsMemory());
        await group.ReadAsync<double>(ValueField, columns.Values.AsMemory());

        var channels = JsonSerializer.Deserialize<Channel[]>(reader.CustomMetadata[ChannelsKey], JsonFormat.Stored)!;
        var uploads = JsonSerializer.Deserialize<Upload[]>(reader.CustomMetadata[UploadsKey], JsonFormat.Stored)!;

        return new Segment(columns.ToTracks(channels, uploads, [.. channels.Select(isWanted)]));
    }

    private sealed class Columns(int rows)
    {
        public int[] Channels { get; } = new int[rows];

        public int[] Uploads { get; } = new int[rows];

        public int[] Minutes { get; } = new int[rows];

        public int[] Spans { get; } = new int[rows];

        public double[] Values { get; } = new double[rows];

        public static Columns FromTracks(IReadOnlyList<Track> tracks, Channel[] channels, Upload[] uploads)
        {
            var channelIndex = channels.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
            var uploadIndex = uploads.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
            var columns = new Columns(tracks.Sum(track => track.Samples.Length));
            var row = 0;

            foreach (var track in tracks)
            {
                columns.Channels.AsSpan(row, track.Samples.Length).Fill(channelIndex[track.Channel]);
                columns.Uploads.AsSpan(row, track.Samples.Length).Fill(uploadIndex[track.Upload]);

                foreach (var sample in track.Samples.Span)
                {
                    (columns.Minutes[row], columns.Spans[row], columns.Values[row]) = sample;
                    row++;
                }
            }

            return columns;
        }

        /// <param name="isWanted">For each channel.</param>
        public List<Track> ToTracks(Channel[] channels, Upload[] uploads, bool[] isWanted)
        {
            var samples = new Sample[CountRows(isWanted)];
            var tracks = new List<Track>();
            var (start, count) = (0, 0);

            for (var row = 0; row < rows; row++)
            {
                if (!isWanted[Channels[row]])
                {
                    continue;
                }

                samples[count++] = GetSample(row);

                if (row + 1 == rows || Channels[row + 1] != Channels[row] || Uploads[row + 1] != Uploads[row]
                    || GetSample(row + 1).Key <= GetSample(row).Key)
                {
                    tracks.Add(new Track(channels[Channels[row]], uploads[Uploads[row]], samples.AsMemory(start..count)));
                    start = count;
                }
            }

            return tracks;
        }

        private Sample GetSample(int row) => new(Minutes[row], Spans[row], Values[row]);

        private int CountRows(bool[] isWanted)
        {
            var count = 0;

            foreach (var channel in Channels)
            {
                count += isWanted[channel] ? 1 : 0;
            }

            return count;
        }
    }
}
