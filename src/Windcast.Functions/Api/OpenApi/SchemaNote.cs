using System.Text.Json;
using System.Text.Json.Nodes;
using Windcast.Core;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>What people need to know of a record, beyond its shape. Each feature keeps these in its schema-notes.json.</summary>
/// <param name="Fields">A description for each field whose name does not say enough.</param>
/// <param name="NeverNull">The fields whose numbers are always known. Any other double can be NaN, which is sent as null.</param>
internal sealed record SchemaNote(
    string Description, Dictionary<string, string>? Fields = null, string[]? NeverNull = null, JsonObject? Example = null)
{
    /// <summary>By the name of the schema.</summary>
    public static IReadOnlyDictionary<string, SchemaNote> All { get; } = typeof(SchemaNote).Assembly
        .GetManifestResourceNames()
        .Where(name => name.EndsWith(".schema-notes.json", StringComparison.Ordinal))
        .SelectMany(Read)
        .ToDictionary();

    private static Dictionary<string, SchemaNote> Read(string resource)
    {
        using var stream = typeof(SchemaNote).Assembly.GetManifestResourceStream(resource)!;
        return JsonSerializer.Deserialize<Dictionary<string, SchemaNote>>(stream, JsonFormat.Shown)!;
    }
}
