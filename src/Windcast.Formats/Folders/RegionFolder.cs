using System.Collections.Concurrent;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Advice;
using Windcast.Formats.Definitions;
using Windcast.Formats.Drops;
using Windcast.Formats.History;

namespace Windcast.Formats.Folders;

/// <summary>A region on disk.</summary>
internal static class RegionFolder
{
    private const int LargeFileRows = 500_000;

    /// <summary>Reads a folder with the same readers as the service. One bad data file does not stop the rest.</summary>
    /// <param name="progress">Receives the share that is done, from 0 to 1, by one thread at a time.</param>
    /// <param name="withDirections">False checks the wind's directions but does not keep them, which saves memory.</param>
    /// <exception cref="DataException">The folder or its farms.csv is missing, or that or region.json is bad.</exception>
    public static FolderContent Read(string directory, Action<double>? progress = null, bool withDirections = true)
    {
        var paths = Files(directory);
        var definition = ReadDefinition(directory, paths);
        var drops = paths.Where(RegionPaths.IsData).ToList();
        var reading = new FolderReading(definition, TimeProvider.System.GetUtcNow(), withDirections);
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        var done = 0;

        int ReadAndAdd(int index, string path)
        {
            var (outcome, read) = ReadDrop(directory, path, definition);

            lock (reading)
            {
                reading.Add(index, outcome, read);
                progress?.Invoke(++done / (drops.Count + 1.0));
            }

            return outcome.Rows;
        }

        // Each thread takes the next file, so that few have to wait for an earlier one.
        Parallel.ForEach(Partitioner.Create(drops.Index(), EnumerablePartitionerOptions.NoBuffering), options, drop =>
        {
            // A large file's values are garbage once they are in the region, and what comes next can take their place.
            if (ReadAndAdd(drop.Index, drop.Item) > LargeFileRows)
            {
                GC.Collect();
            }
        });

        var content = reading.ToContent();

        progress?.Invoke(1);
        return content;
    }

    /// <summary>The relative paths that belong to the region, with forward slashes, in ordinal order.</summary>
    /// <exception cref="DataException">There is no such folder.</exception>
    public static IReadOnlyList<string> Files(string directory)
    {
        if (!Directory.Exists(directory))
        {
            throw new DataException($"There is no folder '{directory}'. A region is a folder that holds {RegionPaths.Farms}.");
        }

        var nested = Directory.EnumerateDirectories(directory)
            .Where(folder => RegionPaths.GetKind($"{Path.GetFileName(folder)}/file") != FileKind.Other)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories));

        return
        [
            .. Directory.EnumerateFiles(directory)
                .Concat(nested)
                .Select(file => Path.GetRelativePath(directory, file).Replace(Path.DirectorySeparatorChar, '/'))
                .Where(path => RegionPaths.GetKind(path) != FileKind.Other)
                .Order(StringComparer.Ordinal),
        ];
    }

    /// <summary>Reads only the farms and settings, which is quick however long the history is.</summary>
    /// <exception cref="DataException">The folder or its farms.csv is missing, or that or region.json is bad.</exception>
    public static RegionDefinition ReadDefinition(string directory) => ReadDefinition(directory, Files(directory));

    private static RegionDefinition ReadDefinition(string directory, IReadOnlyList<string> paths)
    {
        var farms = ReadSingle(directory, paths, FileKind.Farms, FarmsReader.Read)
            ?? throw new DataException(
                $"'{directory}' has no {RegionPaths.Farms}. It lists the farms, under the header farm,capacity_mw.");
        var settings = ReadSingle(directory, paths, FileKind.Settings, SettingsReader.Read) ?? new RegionSettings();

        return new RegionDefinition(new DirectoryInfo(directory).Name, settings, farms);
    }

    private static T? ReadSingle<T>(string directory, IReadOnlyList<string> paths, FileKind kind, Func<string, Stream, T> read)
        where T : class
    {
        var found = paths.Where(path => RegionPaths.GetKind(path) == kind).ToList();

        if (found.Count > 1)
        {
            throw new DataException($"'{directory}' has both {found[0]} and {found[1]}. Keep one.");
        }

        using var stream = found.Count == 0 ? null : Open(directory, found[0]);
        return stream is null ? null : read(found[0], stream);
    }

    private static (FileOutcome, DropContent?) ReadDrop(string directory, string path, RegionDefinition definition)
    {
        try
        {
            using var stream = Open(directory, path);
            return ReadDrop(new Upload(DateTimeOffset.UnixEpoch, path, ""), stream, definition);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return (new FileOutcome(path, 0, [], $"{path}: {exception.Message}"), null);
        }
    }

    private static (FileOutcome, DropContent?) ReadDrop(Upload upload, Stream stream, RegionDefinition definition)
    {
        try
        {
            var content = DropReader.Read(upload, stream, definition);
            return (new FileOutcome(upload.Path, content.Rows, content.Warnings) { Publisher = content.Publisher }, content);
        }
        catch (DataException exception)
        {
            var advice = SourceAdvisor.Advise(upload, stream, definition);
            var refusal = advice is null ? exception.Message : $"{exception.Message} {advice.ToText()}";

            return (new FileOutcome(upload.Path, 0, [], refusal) { Advice = advice }, null);
        }
    }

    /// <summary>Allows other writers, because Excel keeps a file open for writing while it shows it.</summary>
    private static FileStream Open(string directory, string path) =>
        new(Path.Combine(directory, path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
}
