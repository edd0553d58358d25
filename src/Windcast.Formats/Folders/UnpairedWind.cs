using Windcast.Formats.History;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Folders;

/// <summary>Finds a u whose v is in no file of the folder, or the reverse. In the service it may still be on its way.</summary>
internal sealed class UnpairedWind(IEnumerable<Segment> segments)
{
    private readonly Lazy<HashSet<(Channel, long)>> all = new(() =>
    [
        .. segments.SelectMany(Alone).SelectMany(track => track.Samples.ToArray().Select(sample => (track.Channel, sample.Key))),
    ]);

    /// <summary>A warning, if <paramref name="segment"/> holds such a component.</summary>
    public IEnumerable<string> In(Segment segment) => Alone(segment)
        .Where(track => track.Samples.ToArray().Any(sample => !all.Value.Contains((Partner(track.Channel), sample.Key))))
        .Take(1)
        .Select(
            track =>
                $"its {Name(track.Channel)} for {CellText.Quote(track.Channel.Series)} has no {Name(Partner(track.Channel))} "
            + "for the same run and lead in any file, and is not used.");

    private static IEnumerable<Track> Alone(Segment segment)
    {
        var channels = segment.Tracks.Select(track => track.Channel).ToHashSet();
        return segment.Tracks.Where(track => track.Channel.Quantity >= Quantity.U && !channels.Contains(Partner(track.Channel)));
    }

    private static Channel Partner(Channel channel) =>
        channel with { Quantity = channel.Quantity == Quantity.U ? Quantity.V : Quantity.U };

    private static string Name(Channel channel) => $"{(channel.Quantity == Quantity.U ? 'u' : 'v')}{channel.Height}";
}
