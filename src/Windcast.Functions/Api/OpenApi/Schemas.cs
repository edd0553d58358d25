using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>JSON Schemas made from the records that are sent, with the descriptions and examples in schema-notes.json.</summary>
internal sealed class Schemas
{
    private static readonly HashSet<Type?> Bodies =
        [.. Routes.All.SelectMany(group => group.Operations).Select(operation => operation.Body)];

    private readonly Dictionary<string, Type> types = [];

    public static IReadOnlyDictionary<string, SchemaNote> Notes { get; } =
        JsonSerializer.Deserialize<Dictionary<string, SchemaNote>>(
            typeof(Schemas).Assembly.GetManifestResourceStream(typeof(Schemas), "schema-notes.json")!, JsonFormat.Shown)!;

    /// <summary>Those of every record that <see cref="Describe"/> has met.</summary>
    public SortedDictionary<string, JsonObject> Named { get; } = new(StringComparer.Ordinal);

    public JsonObject Describe(Type type) => Scalar(type) ?? JsonFormat.Shown.GetTypeInfo(type) switch
    {
        { Kind: JsonTypeInfoKind.Enumerable } list => new() { ["type"] = "array", ["items"] = Describe(list.ElementType!) },
        { Kind: JsonTypeInfoKind.Dictionary } map =>
            new() { ["type"] = "object", ["additionalProperties"] = Describe(map.ElementType!) },
        { Kind: JsonTypeInfoKind.Object } record => Reference(record),
        _ => throw new NotSupportedException($"{type} has no schema yet."),
    };

    private static JsonObject? Scalar(Type type) => type switch
    {
        _ when type == typeof(string) => new() { ["type"] = "string" },
        _ when type == typeof(bool) => new() { ["type"] = "boolean" },
        _ when type == typeof(int) => new() { ["type"] = "integer", ["format"] = "int32" },
        _ when type == typeof(long) => new() { ["type"] = "integer", ["format"] = "int64" },
        _ when type == typeof(double) => new() { ["type"] = new JsonArray("number", "null"), ["format"] = "double" },
        _ when type == typeof(Hour) || type == typeof(DateTimeOffset) => new() { ["type"] = "string", ["format"] = "date-time" },
        _ when type == typeof(RegionId) => new() { ["type"] = "string" },
        _ when type == typeof(JsonElement) || type == typeof(object) => new() { ["type"] = "object" },
        { IsEnum: true } =>
            new() { ["type"] = "string", ["enum"] = JsonSerializer.SerializeToNode(Enum.GetValues(type), JsonFormat.Shown) },
        _ => null,
    };

    /// <summary><c>Page&lt;VersionDocument&gt;</c> is <c>VersionPage</c>.</summary>
    private static string NameOf(Type type) =>
        string.Concat(type.GenericTypeArguments.Select(NameOf))
        + type.Name.Split('`')[0].Replace("Document", "", StringComparison.Ordinal);

    private static JsonObject OrNull(JsonObject schema)
    {
        if (schema["type"] is not { } type)
        {
            return new JsonObject { ["anyOf"] = new JsonArray(schema, new JsonObject { ["type"] = "null" }) };
        }

        schema["type"] = type is JsonArray ? type.DeepClone() : new JsonArray(type.DeepClone(), "null");
        schema["enum"]?.AsArray().Add(null);
        return schema;
    }

    private JsonObject Reference(JsonTypeInfo record)
    {
        var name = NameOf(record.Type);

        if (types.TryAdd(name, record.Type))
        {
            Named[name] = Define(record, Notes.GetValueOrDefault(record.Type.IsGenericType ? "Page" : name));
        }

        return types[name] == record.Type
            ? new JsonObject { ["$ref"] = $"#/components/schemas/{name}" }
            : throw new InvalidOperationException($"{types[name]} and {record.Type} would share a schema's name.");
    }

    /// <summary>A reply has all its fields, and may gain more. A request can leave any out, and can have no others.</summary>
    private JsonObject Define(JsonTypeInfo record, SchemaNote? note)
    {
        var fields = record.Properties.Where(field => field.Get is not null).ToList();
        var schema = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(fields.Select(field => KeyValuePair.Create(field.Name, (JsonNode?)FieldOf(field)))),
        };

        if (Bodies.Contains(record.Type))
        {
            schema["additionalProperties"] = false;
        }
        else
        {
            schema["required"] =
                new JsonArray([.. fields.Where(field => field.ShouldSerialize is null).Select(field => field.Name)]);
        }

        note?.AddTo(schema);
        return schema;
    }

    private JsonObject FieldOf(JsonPropertyInfo field)
    {
        var schema = Describe(Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType);
        return field.IsGetNullable ? OrNull(schema) : schema;
    }
}
