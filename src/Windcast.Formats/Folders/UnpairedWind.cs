using Windcast.Formats.History;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Folders;

/// <summary>
/// Finds a u wind component whose v is in no file of the folder, or the reverse. The service does not check this, since there the
/// other file may still arrive.
/// </summary>
/// <param name="tracks">What <see cref="Within"/> gives for every file.</param>
internal sealed class UnpairedWind(IEnumerable<Track> tracks)
{
    private readonly HashSet<(Channel, long)> all =
    [
        .. from track in tracks
           let channel = track.Channel with { Origin = null }
           from sample in track.Samples.ToArray()
           select (channel, sample.Key),
    ];

    /// <summary>The components whose partner is not in the same file.</summary>
    public static Track[] Within(Segment segment)
    {
        var channels = segment.Tracks.Select(track => track.Channel).ToHashSet();

        return
        [
            .. segment.Tracks.Where(track => track.Channel.Quantity >= Quantity.U && !channels.Contains(Partner(track.Channel))),
        ];
    }

    /// <summary>A warning, if one of a file's lone components has no partner anywhere.</summary>
    public IEnumerable<string> In(Track[] alone) =>
        from track in alone.Where(LacksPartner).Take(1)
        select $"its {Name(track.Channel)} for {CellText.Quote(track.Channel.Series)} has no {Name(Partner(track.Channel))} "
            + "for the same run and lead in any file, and is not used.";

    private static Channel Partner(Channel channel) =>
        channel with { Quantity = channel.Quantity == Quantity.U ? Quantity.V : Quantity.U };

    private static string Name(Channel channel) => $"{(channel.Quantity == Quantity.U ? 'u' : 'v')}{channel.Height}";

    private bool LacksPartner(Track track) =>
        track.Samples.ToArray().Any(sample => !all.Contains((Partner(track.Channel) with { Origin = null }, sample.Key)));
}
