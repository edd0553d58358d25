using System.Text.RegularExpressions;
using Windcast.Core.Regions;
using Windcast.Formats.Advice;
using Windcast.Formats.Layouts;

namespace Windcast.Formats.Folders;

/// <summary>Writes the suggested entries of a folder's refused files into its region.json.</summary>
internal static partial class FolderFix
{
    /// <returns>The entries that were written. If there are none, region.json is not touched.</returns>
    public static IReadOnlyList<SourceSettings> Apply(string directory, IReadOnlyList<FileOutcome> files)
    {
        var entries = ChooseEntries(files);

        if (entries.Count == 0)
        {
            return entries;
        }

        var name = RegionFolder.Files(directory).FirstOrDefault(path => RegionPaths.GetKind(path) == FileKind.Settings);
        var path = Path.Combine(directory, name ?? RegionPaths.Settings);
        var edited = SettingsEditor.AddSources(name is null ? null : new MemoryStream(File.ReadAllBytes(path)), entries);

        // The old file stays whole until the new one is.
        File.WriteAllBytes($"{path}.tmp", edited);
        File.Move($"{path}.tmp", path, overwrite: true);
        return entries;
    }

    /// <summary>
    /// Files whose names differ only in numbers share one entry, if it is the right one for every file that it matches.
    /// </summary>
    private static List<SourceSettings> ChooseEntries(IReadOnlyList<FileOutcome> files)
    {
        var entries = new List<SourceSettings>();

        foreach (var group in files.Select(file => file.Advice?.Entry).OfType<SourceSettings>().GroupBy(ToGlob))
        {
            var isShared = group.Count() > 1
                && group.DistinctBy(entry => SourceAdvice.Format(entry with { Files = "" })).Count() == 1
                && files.Count(file => Source.GlobMatches(group.Key, file.Path)) == group.Count();

            entries.AddRange(isShared ? [group.First() with { Files = group.Key }] : group);
        }

        return entries;
    }

    private static string ToGlob(SourceSettings entry) => NumberInName().Replace(entry.Files, "*");

    [GeneratedRegex("[0-9]([-_0-9T]*[0-9])?(?=[^/]*$)")]
    private static partial Regex NumberInName();
}
