using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Formats.Drops;
using Windcast.Formats.History;

namespace Windcast.Formats.Folders;

/// <summary>Takes in a folder's files in the order of their paths, whichever is read first, so that the last path wins.</summary>
internal sealed class FolderReading(RegionDefinition definition)
{
    private readonly RegionAssembler assembler = new(definition);
    private readonly Dictionary<int, (FileOutcome Outcome, Segment Segment)> waiting = [];
    private readonly List<(FileOutcome Outcome, Track[] Unpaired)> taken = [];
    private readonly List<NoticeUpload> notices = [];

    /// <param name="index">The file's place among the paths, from 0.</param>
    /// <param name="content">Null if the file was refused.</param>
    public void Add(int index, FileOutcome outcome, DropContent? content)
    {
        waiting[index] = (outcome, content?.Segment ?? Segment.Empty);

        if (content?.Notices is { } upload)
        {
            notices.Add(upload);
        }

        while (waiting.Remove(taken.Count, out var next))
        {
            assembler.Add([next.Segment]);
            taken.Add((next.Outcome, UnpairedWind.Within(next.Segment)));
        }
    }

    public FolderContent ToContent()
    {
        var unpaired = new UnpairedWind(taken.SelectMany(file => file.Unpaired));

        return new FolderContent(
            QualityCheck.Flag(assembler.ToRegion(NoticeAssembler.FromFolder(definition, notices))),
            taken.ConvertAll(file => file.Outcome with { Warnings = [.. file.Outcome.Warnings, .. unpaired.In(file.Unpaired)] }));
    }
}
