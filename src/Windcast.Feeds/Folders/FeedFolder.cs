using System.Text.Json;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Http;
using Windcast.Formats;
using Windcast.Formats.Drops;
using Windcast.Formats.Folders;
using Windcast.Formats.History;

namespace Windcast.Feeds.Folders;

/// <summary>
/// A region on disk, as its feeds see it. What they have fetched, and the quota that it took, are noted in a hidden folder.
/// </summary>
internal sealed class FeedFolder : IFeedTarget, IQuotaStore, IDisposable
{
    private const string NotesFolder = ".windcast";

    private readonly string directory;
    private readonly FileStream claim;
    private readonly Dictionary<string, QuotaUsage> quotas = [];

    /// <exception cref="DataException">The folder is no region, or lists no feeds.</exception>
    /// <exception cref="UsageException">Another process is fetching into it.</exception>
    public FeedFolder(string directory)
    {
        this.directory = directory;
        Definition = RegionFolder.ReadDefinition(directory);

        if (Definition.Settings.Feeds is null)
        {
            throw new DataException(
                $"'{directory}' lists no feeds. Add them to {RegionPaths.Settings}, as in "
                + """{"feeds": [{"source": "open-meteo", "model": "ecmwf_ifs"}]}.""");
        }

        Directory.CreateDirectory(Path.Combine(directory, NotesFolder));

        try
        {
            claim = new FileStream(GetNotePath("fetch.lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException exception)
        {
            throw new UsageException($"Another 'windcast fetch' seems to be filling '{directory}': {exception.Message}");
        }
    }

    public RegionDefinition Definition { get; private set; }

    /// <summary>The stamp of the first hour in the user's own files of measurements; null if there are none.</summary>
    /// <param name="warn">Told of each file that is refused, and so does not count.</param>
    public Hour? FindFirstMeasured(Action<string> warn)
    {
        Hour? ReadFirst(string path)
        {
            try
            {
                using var file = new FileStream(
                    Path.Combine(directory, path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                var segment = DropReader.Read(new Upload(DateTimeOffset.UnixEpoch, path, ""), file, Definition).Segment;
                return segment.IsEmpty ? null : segment.Period.From;
            }
            catch (DataException exception)
            {
                warn($"{exception.Message} No weather is fetched for its measurements.");
                return null;
            }
        }

        return RegionFolder.Files(directory)
            .Where(path => RegionPaths.GetKind(path) == FileKind.Power && !RegionPaths.IsFromFeed(path))
            .Min(ReadFirst);
    }

    public Task<IReadOnlyDictionary<string, LedgerEntry>> ReadLedgerAsync(string feed, CancellationToken cancellation)
    {
        var path = GetNotePath($"{feed}.jsonl");
        var entries = new Dictionary<string, LedgerEntry>();
        var lines = File.Exists(path) ? File.ReadAllLines(path) : [];

        foreach (var entry in lines.Select(ParseOrNull<LedgerEntry>).OfType<LedgerEntry>())
        {
            entries[entry.Key] = entry;
        }

        // Entries are only ever appended, so those that were replaced or cut off are dropped here.
        if (lines.Length > entries.Count)
        {
            File.WriteAllLines($"{path}.tmp", entries.Values.Select(Format));
            File.Move($"{path}.tmp", path, overwrite: true);
        }

        return Task.FromResult<IReadOnlyDictionary<string, LedgerEntry>>(entries);
    }

    public Task RecordAsync(string feed, IReadOnlyList<LedgerEntry> entries, CancellationToken cancellation) =>
        File.AppendAllLinesAsync(GetNotePath($"{feed}.jsonl"), entries.Select(Format), cancellation);

    public Task<IReadOnlySet<string>> ListFilesAsync(string folder, CancellationToken cancellation)
    {
        var root = Path.Combine(directory, folder);
        var files = Directory.Exists(root) ? Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories) : [];

        return Task.FromResult<IReadOnlySet<string>>(
            files.Select(file => Path.GetRelativePath(directory, file).Replace(Path.DirectorySeparatorChar, '/')).ToHashSet());
    }

    public bool HasLost(string path) => !File.Exists(Path.Combine(directory, path));

    public async Task WriteAsync(string path, byte[] content, CancellationToken cancellation)
    {
        var target = Path.Combine(directory, path);

        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        await File.WriteAllBytesAsync($"{target}.tmp", content, CancellationToken.None);
        File.Move($"{target}.tmp", target, overwrite: true);
    }

    public async Task SetCapacityAsync(double capacityMw, CancellationToken cancellation)
    {
        var path = RegionFolder.Files(directory).First(file => RegionPaths.GetKind(file) == FileKind.Settings);
        var settings = await File.ReadAllBytesAsync(Path.Combine(directory, path), cancellation);

        await WriteAsync(path, CapacityEdit.Apply(settings, capacityMw), cancellation);
        Definition = RegionFolder.ReadDefinition(directory);
    }

    public Task UpdateAsync(string service, Func<QuotaUsage, QuotaUsage> change, CancellationToken cancellation)
    {
        var path = GetNotePath($"{service}.quota.json");

        lock (quotas)
        {
            // No other process has the folder, so no request of an earlier one is still under way.
            var before = quotas.GetValueOrDefault(service)
                ?? ((File.Exists(path) ? ParseOrNull<QuotaUsage>(File.ReadAllText(path)) : null) ?? new()) with { Leases = [] };
            var after = quotas[service] = change(before);

            if (after != before)
            {
                File.WriteAllText(path, Format(after));
            }
        }

        return Task.CompletedTask;
    }

    public void Dispose() => claim.Dispose();

    private static string Format<T>(T note) => JsonSerializer.Serialize(note, JsonFormat.Stored);

    /// <summary>Null for a note that an interruption cut off.</summary>
    private static T? ParseOrNull<T>(string json)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, JsonFormat.Stored);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private string GetNotePath(string name) => Path.Combine(directory, NotesFolder, name);
}
