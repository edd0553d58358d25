using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Azure.Storage.Queues;
using Windcast.Functions.Tests.Storage;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Selection;

/// <summary>
/// What <c>serve</c> of release 1.0 left in storage when it was killed in a selection's first step, with the engine's history and
/// messages, and without the measurements and runs. The file must never change.
/// </summary>
internal static class ReleasedOrchestration
{
    public const string Region = "resumed";

    /// <summary>Returns what that release's <c>select</c> gave for the same files and options.</summary>
    public static async Task<JsonNode> RestoreAsync(TestService service)
    {
        var account = service.Get<StorageAccount>();
        await using var zip = await ZipFile.OpenReadAsync(
            Path.Combine(Repository.Root, "tests", "Windcast.Functions.Tests", "Selection", "running-in-1.0.zip"));
        var hub = await ReadAsync<TaskHub>(zip, "hub.json");

        await StoreSnapshot.RestoreAsync(zip, account);

        foreach (var row in hub.Rows)
        {
            var cells = row.Cells.ToDictionary(cell => cell.Key, cell => ToValue(cell.Value, row.Times.Contains(cell.Key)));
            await account.Tables.GetTableClient(row.Table).AddEntityAsync(new TableEntity(cells));
        }

        foreach (var (queue, text) in hub.Messages)
        {
            await new QueueClient(service.Options.Storage, queue).SendMessageAsync(text);
        }

        return await ReadAsync<JsonNode>(zip, "result.json");
    }

    private static async Task<T> ReadAsync<T>(ZipArchive zip, string name)
    {
        await using var content = await zip.GetEntry(name)!.OpenAsync();
        return (await JsonSerializer.DeserializeAsync<T>(content))!;
    }

    private static object? ToValue(JsonElement cell, bool isTime) => cell.ValueKind switch
    {
        JsonValueKind.Number => cell.GetInt32(),
        JsonValueKind.True or JsonValueKind.False => cell.GetBoolean(),
        _ => isTime ? cell.GetDateTimeOffset() : cell.GetString(),
    };

    private sealed record TaskHub(Row[] Rows, Message[] Messages);

    /// <param name="Times">The names of the cells that hold a time.</param>
    private sealed record Row(string Table, Dictionary<string, JsonElement> Cells, string[] Times);

    private sealed record Message(string Queue, string Text);
}
