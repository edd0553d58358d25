using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Formats.History;
using Windcast.Formats.Inputs;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Drops;

/// <summary>Gathers what one upload holds, within the limits. Nothing leaves it unless the whole upload could be read.</summary>
internal sealed class Drop(Upload upload)
{
    /// <summary>Fewer clashes than this are corrections, however short the file.</summary>
    private const int FewConflicts = 10;

    /// <summary>The kinds of warning that suggest that the file is being read the wrong way.</summary>
    private static readonly string[] DoubtfulKinds = ["conflict", "coarse", "skipped hour", "periods", "numbers", "decimal"];

    private readonly List<Track> tracks = [];
    private long values;
    private long hours;

    public FileWarnings Warnings { get; } = new();

    public int Rows { get; set; }

    /// <summary>The name of the known layout that was recognised, if any.</summary>
    public string? Publisher { get; set; }

    /// <summary>Whether its wind came in a format that allows only one unit.</summary>
    public bool HasFixedWindUnit { get; set; }

    public static string FormatMinute(int minute) => $"{DateTime.UnixEpoch.AddMinutes(minute):yyyy-MM-dd'T'HH:mm}Z";

    public void CountValues(int count)
    {
        values += count;

        if (values > Limits.Values)
        {
            throw TooManyValues();
        }
    }

    /// <summary>Orders the samples and keeps each key once, with a warning where two values clash.</summary>
    /// <exception cref="DataException">So many clash that the rows must be about different things.</exception>
    public Memory<Sample> Distinct(InputFile file, string series, Memory<Sample> samples)
    {
        var distinct = SampleList.Distinct(samples, out var conflicts);

        if (conflicts.Count == 0)
        {
            return distinct;
        }

        var found =
            $"{CellText.Quote(series)} has more than one value for the same time, first at "
                + $"{FormatMinute(conflicts.First.Minute)}";

        if (conflicts.Count >= FewConflicts && 4L * conflicts.Count > samples.Length)
        {
            throw file.Error(
                $"{found}, in {conflicts.Count:N0} rows. Readings must be at least a second apart. "
                + "If a column tells the rows apart, "
                + $"map it to \"farm\", \"{(RegionPaths.GetKind(upload.Path) == FileKind.Nwp ? "provider" : "sum")}\" "
                + "or \"only TEXT\" in a sources entry in region.json.");
        }

        Warnings.Add("conflict", () => $"{found}; the last is used. If the clock changed then, set timeZone.");
        return distinct;
    }

    /// <param name="samples">In the order of their keys, each once, with no gaps.</param>
    public void Add(InputFile file, Channel channel, ReadOnlyMemory<Sample> samples, string? sheet = null)
    {
        if (samples.IsEmpty)
        {
            return;
        }

        // Within an upload, as in a folder, the last path wins.
        var track =
            new Track(channel, upload with { Path = sheet is null ? file.FullPath : $"{file.FullPath}/{sheet}" }, samples);
        hours += channel.IsForecast() || channel.Quantity == Quantity.RivalMw ? LeadsIn(samples.Span) : track.Period.Length;
        tracks.Add(track);

        if (hours > Limits.Values)
        {
            throw file.Error(
                $"its values are spread over more than {Limits.Values:N0} hours of farms and runs. "
                + "Check its dates, or split it.");
        }
    }

    public DropContent ToContent()
    {
        var segment = new Segment(tracks);

        if (segment.Period.Length > Limits.SpanYears * 366 * Hour.PerDay)
        {
            throw new DataException(
                $"{upload.Path}: its times span over {Limits.SpanYears} years, from {segment.Period}. Check its dates.");
        }

        Warnings.Entry = null;

        foreach (var warning in PowerWarnings.Find(tracks).Concat(WindWarnings.Find(tracks, HasFixedWindUnit)))
        {
            Warnings.Add(warning);
        }

        if (segment.IsEmpty)
        {
            Warnings.Add(Rows == 0 ? "it has no rows of data." : "it holds no value for any farm.");
        }

        return new DropContent(segment, Rows, Warnings.ToList())
        {
            Publisher = Publisher,
            Doubt = DoubtfulKinds.Select(Warnings.Find).FirstOrDefault(warning => warning is not null),
        };
    }

    private DataException TooManyValues() => new($"{upload.Path}: it holds over {Limits.Values:N0} values. Split it.");

    private static long LeadsIn(ReadOnlySpan<Sample> samples)
    {
        long leads = 0;

        for (var index = 0; index < samples.Length; index++)
        {
            leads += index + 1 == samples.Length || samples[index + 1].Minute != samples[index].Minute
                ? samples[index].Span + 1
                : 0;
        }

        return leads;
    }
}
