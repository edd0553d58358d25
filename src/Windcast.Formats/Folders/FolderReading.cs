using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Drops;
using Windcast.Formats.History;

namespace Windcast.Formats.Folders;

/// <summary>Merges a folder's files in path order, whatever order they are read in, so that the last path wins.</summary>
/// <param name="now">Stands in for the time of upload, which a folder's files do not have.</param>
/// <param name="withDirections">As in <see cref="RegionFolder.Read"/>.</param>
internal sealed class FolderReading(RegionDefinition definition, DateTimeOffset now, bool withDirections = true)
{
    private readonly RegionAssembler assembler = new(definition);
    private readonly Dictionary<int, (FileOutcome Outcome, Segment Segment)> waiting = [];
    private readonly List<TakenFile> taken = [];
    private readonly List<NoticeUpload> notices = [];
    private readonly Hour limit = FutureReadings.FindLimit(now);

    /// <param name="index">The file's place among the paths, from 0.</param>
    /// <param name="content">Null if the file was refused.</param>
    public void Add(int index, FileOutcome outcome, DropContent? content)
    {
        var segment = content?.Segment ?? Segment.Empty;
        waiting[index] = (outcome, withDirections ? segment : segment.WithoutDirections());

        if (content?.Notices is { } upload)
        {
            notices.Add(upload);
        }

        while (waiting.Remove(taken.Count, out var next))
        {
            var (kept, future) = FutureReadings.Split(next.Segment, limit);
            var readings = new Segment(kept.Tracks.Where(track => track.Channel.Quantity != Quantity.BadData));
            var hasTotal =
                readings.Tracks.Any(track => track.Channel is { Provider: null } own && own.Series == SeriesId.Total.Name);

            assembler.Add([kept]);
            taken.Add(new TakenFile(next.Outcome, UnpairedWind.Within(next.Segment), readings.Period, future, hasTotal));
        }
    }

    public FolderContent ToContent()
    {
        // A history that runs on through the present, or lies wholly after it, is simulated rather than mistyped.
        var past = Period.Spanning(taken.Select(file => file.Past));
        var keepsFuture = past.IsEmpty || past.To >= limit;

        if (keepsFuture)
        {
            taken.ForEach(file => assembler.Add([file.Future]));
        }

        var unpaired = new UnpairedWind(taken.SelectMany(file => file.Unpaired));
        var total = assembler.CountTotal();
        var clashes = assembler.FindClashes();

        FileOutcome WithWarnings(TakenFile file)
        {
            string?[] more =
            [
                file.Future.IsEmpty ? null : FutureReadings.Describe(file.Future.Period, isLeftOut: !keepsFuture),
                file.HasTotal ? total.Warning : null,
                .. clashes.Where(clash => clash.IsAbout(file.Outcome.Path)).Select(clash => clash.Text),
            ];

            return file.Outcome with
            {
                Warnings = [.. file.Outcome.Warnings, .. unpaired.In(file.Unpaired), .. more.OfType<string>()],
            };
        }

        var region = assembler.ToRegion(NoticeAssembler.FromFolder(definition, notices), total.IsMetered);
        return new FolderContent(QualityCheck.Flag(region), taken.ConvertAll(WithWarnings));
    }

    /// <param name="Past">The hours of its readings and runs, other than those in <paramref name="Future"/>.</param>
    private sealed record TakenFile(FileOutcome Outcome, Track[] Unpaired, Period Past, Segment Future, bool HasTotal);
}
