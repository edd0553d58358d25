using System.IO.Enumeration;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Availability;

namespace Windcast.Formats.Folders;

/// <summary>Writes a region as a folder of <see cref="CleanFiles"/>, which reads back to the same region.</summary>
internal static class CleanFolder
{
    private static readonly string[] Tables = [RegionPaths.CleanPower, RegionPaths.CleanNwp, RegionPaths.CleanNotices];

    /// <summary>An earlier clean folder is replaced.</summary>
    /// <param name="maxValues">A larger table is written in numbered parts, each of which can be read again.</param>
    public static void Write(Region region, string directory, long maxValues = Limits.Values / 4)
    {
        var measured = Period.Spanning(region.Power.Values.SelectMany(one => new[] { one.PowerMw.Period, one.WindSpeed.Period }));
        var readings = region.Power.Values.Sum(one => (long)one.PowerMw.Period.Length + one.WindSpeed.Period.Length);
        var runs = region.RunTimes is [var first, ..] ? new Period(first, region.RunTimes[^1] + 1) : default;
        var winds = region.Providers
            .SelectMany(provider => provider.Runs.Values.SelectMany(farm => farm))
            .Sum(run => 2L * run.Levels.Sum(level => level.Speed.Length));

        WriteFile(Path.Combine(directory, RegionPaths.Settings), stream => CleanFiles.WriteSettings(stream, region.Definition));
        WriteFile(Path.Combine(directory, RegionPaths.Farms), stream => CleanFiles.WriteFarms(stream, region.Definition));

        WriteParts(
            Path.Combine(directory, RegionPaths.CleanPower),
            Cut(measured, readings, maxValues),
            (stream, period) => CleanFiles.WritePower(stream, region, period));

        WriteParts(
            Path.Combine(directory, RegionPaths.CleanNwp),
            Cut(runs, winds, maxValues),
            (stream, period) => CleanFiles.WriteNwp(stream, region, period));

        WriteParts(
            Path.Combine(directory, RegionPaths.CleanNotices),
            region.Notices.Chunk(Limits.NoticeRows).ToList(),
            NoticeCsv.Write);

        WriteRivals(region.Rivals, directory, maxValues);
    }

    /// <summary>Whether a path within a region is one that <see cref="Write"/> writes, and so would replace.</summary>
    public static bool IsOwn(string path) =>
        path is RegionPaths.Settings or RegionPaths.Farms
        || Tables.Concat(path.Split('/') is [RegionPaths.RivalsFolder, var rival, _] ? [RivalPath(rival)] : []).Any(table =>
            path == table || FileSystemName.MatchesSimpleExpression(GetPartPath(table, "???"), path, ignoreCase: false));

    private static string RivalPath(string name) => $"{RegionPaths.RivalsFolder}/{name}/forecasts.csv";

    private static void WriteRivals(IReadOnlyList<Rival> rivals, string directory, long maxValues)
    {
        var folder = new DirectoryInfo(Path.Combine(directory, RegionPaths.RivalsFolder));

        foreach (var earlier in folder.Exists ? folder.GetDirectories() : [])
        {
            DeleteParts(Path.Combine(directory, RivalPath(earlier.Name)));
        }

        foreach (var rival in rivals)
        {
            var issues = rival.Issues.Values.SelectMany(series => series).ToList();
            var issued = new Period(Hour.Floor(issues.Min(one => one.Issued)), Hour.Floor(issues.Max(one => one.Issued)) + 1);

            // Reading an issue takes as much memory as reading many values.
            WriteParts(
                Path.Combine(directory, RivalPath(rival.Name)),
                Cut(issued, issues.Sum(issue => Math.Max(48L, issue.PowerMw.Period.Length)), maxValues),
                (stream, period) => CleanFiles.WriteRival(stream, rival, period));
        }
    }

    private static string GetPartPath(string path, string number) => $"{Path.ChangeExtension(path, null)}-part-{number}.csv";

    private static List<Period> Cut(Period period, long values, long maxValues)
    {
        var hours = Math.Max(1, (int)Math.Ceiling(period.Length / Math.Max(1, Math.Ceiling((double)values / maxValues))));
        return [.. period.Hours(hours).Select(from => new Period(from, from + hours))];
    }

    private static void DeleteParts(string path)
    {
        var folder = Path.GetDirectoryName(path)!;

        if (Directory.Exists(folder))
        {
            Array.ForEach([path, .. Directory.GetFiles(folder, Path.GetFileName(GetPartPath(path, "???")))], File.Delete);
        }
    }

    private static void WriteParts<T>(string path, List<T> parts, Action<Stream, T> write)
    {
        DeleteParts(path);

        foreach (var (index, part) in parts.Index())
        {
            WriteFile(parts.Count == 1 ? path : GetPartPath(path, $"{index + 1:000}"), stream => write(stream, part));
        }
    }

    private static void WriteFile(string path, Action<Stream> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var stream = File.Create(path);
        write(stream);
    }
}
