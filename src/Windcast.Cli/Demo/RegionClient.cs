using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Ingest;
using Windcast.Functions.Selection;
using Windcast.Functions.Training;
using Windcast.Storage.Accounts;
using Windcast.Storage.Models;
using Windcast.Storage.Selections;

namespace Windcast.Cli.Demo;

/// <summary>One region of a running service, through its public API. Each call waits for what it set going.</summary>
internal sealed class RegionClient(Uri service, string region, CancellationToken cancellation) : IDisposable
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(service, $"api/regions/{region}/"),
    };

    /// <summary>Drops files, and returns what became of each.</summary>
    public async Task<IReadOnlyList<IngestDocument>> DropAsync(
        IEnumerable<(string Path, Stream Content)> files, Action<double>? progress = null)
    {
        var dropped = new HashSet<(string, DateTimeOffset)>();

        foreach (var (path, stream) in files)
        {
            using var content = new StreamContent(stream);
            using var reply = await Http.PutAsync(
                $"files/{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}", content, cancellation);
            dropped.Add((path, (await ReadAsync<JsonElement>(reply)).GetProperty("uploadedAt").GetDateTimeOffset()));
        }

        return await UntilAsync(async () =>
        {
            var outcomes = (await NewestIngestsAsync(dropped.Count))
                .Where(outcome => dropped.Contains((outcome.Path, outcome.UploadedAt)))
                .ToList();
            progress?.Invoke((double)outcomes.Count / dropped.Count);
            return outcomes.Count == dropped.Count ? outcomes : null;
        });
    }

    /// <summary>The definition is read before the data is dropped, so that nothing waits for it or is read twice.</summary>
    public async Task<IReadOnlyList<IngestDocument>> DropFolderAsync(
        IEnumerable<(string Path, Stream Content)> files, Action<double>? progress = null)
    {
        var isData = files.ToLookup(file => file.Path.Contains('/'));
        return [.. await DropAsync(isData[false]), .. await DropAsync(isData[true], progress)];
    }

    public async Task<SelectionDocument> SelectAsync(object options, Action<double>? progress = null)
    {
        var started = await PostAsync<SelectionDocument>("selections", options);

        return await UntilAsync(async () =>
        {
            var selection = await GetAsync<SelectionDocument>($"selections/{started.Id}");
            progress?.Invoke(selection.Progress is var (done, planned, _) ? (double)done / planned : 0);
            return selection.Status == SelectionStatus.Running ? null : selection;
        });
    }

    /// <param name="route">One that starts a training.</param>
    public async Task<VersionDocument> TrainAsync(string route = "models", object? body = null)
    {
        var started = await PostAsync<VersionDocument>(route, body ?? new { });

        return await UntilAsync(async () =>
            await GetAsync<VersionDocument>($"models/{started.Version}") is { Status: not VersionStatus.Training } version
                ? version
                : null);
    }

    /// <summary>The latest forecast, once it is from <paramref name="origin"/> or later.</summary>
    public Task<ForecastDocument> ForecastAsync(Hour origin) => UntilAsync(async () =>
    {
        using var reply = await Http.GetAsync("forecasts/latest", cancellation);
        return reply.StatusCode != HttpStatusCode.NotFound && await ReadAsync<ForecastDocument>(reply) is var latest
            && latest.Origin >= origin
            ? latest
            : null;
    });

    public async Task<T> GetAsync<T>(string route)
    {
        using var reply = await Http.GetAsync(route, cancellation);
        return await ReadAsync<T>(reply);
    }

    public async Task<T> PostAsync<T>(string route, object body)
    {
        using var reply = await Http.PostAsJsonAsync(route, body, JsonFormat.Shown, cancellation);
        return await ReadAsync<T>(reply);
    }

    public async Task<T> UntilAsync<T>(Func<Task<T?>> find)
        where T : class
    {
        T? found;

        while ((found = await find()) is null)
        {
            await Task.Delay(Glance, cancellation);
        }

        return found;
    }

    public void Dispose() => Http.Dispose();

    /// <summary>With room for uploads that others make meanwhile.</summary>
    private async Task<List<IngestDocument>> NewestIngestsAsync(int count)
    {
        var limit = Math.Min(count + 20, 1000);
        var page = await GetAsync<Page<IngestDocument>>($"ingests?limit={limit}");
        var outcomes = page.Items.ToList();

        while (page.Next is not null && outcomes.Count < count + 20)
        {
            page = await GetAsync<Page<IngestDocument>>($"ingests?limit={limit}&cursor={page.Next}");
            outcomes.AddRange(page.Items);
        }

        return outcomes;
    }

    /// <exception cref="DataException">The service refused; the message is its own.</exception>
    private async Task<T> ReadAsync<T>(HttpResponseMessage reply) => reply.IsSuccessStatusCode
        ? (await reply.Content.ReadFromJsonAsync<T>(JsonFormat.Shown, cancellation))!
        : throw new DataException(
            (await reply.Content.ReadFromJsonAsync<JsonElement>(cancellation)).GetProperty("detail").GetString()!);
}
