using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.OpenApi;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Api.OpenApi;

/// <summary>Makes JSON Schemas from the records that are sent, and adds each record's to the document's components.</summary>
/// <param name="bodies">The records that are requests.</param>
internal sealed class Schemas(OpenApiDocument document, IReadOnlySet<Type> bodies)
{
    private static readonly JsonSerializerOptions Json =
        new(JsonFormat.Shown) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    private readonly Dictionary<string, Type> types = [];

    public IOpenApiSchema Describe(Type type) => Scalar(type) ?? Json.GetTypeInfo(type) switch
    {
        { Kind: JsonTypeInfoKind.Enumerable } list =>
            new OpenApiSchema { Type = JsonSchemaType.Array, Items = Describe(list.ElementType!) },
        { Kind: JsonTypeInfoKind.Dictionary } map =>
            new OpenApiSchema { Type = JsonSchemaType.Object, AdditionalProperties = Describe(map.ElementType!) },
        { Kind: JsonTypeInfoKind.Object } record => Reference(record),
        _ => throw new NotSupportedException($"{type} has no schema yet."),
    };

    private static OpenApiSchema? Scalar(Type type) => type switch
    {
        _ when type == typeof(string) || type == typeof(RegionId) => new() { Type = JsonSchemaType.String },
        _ when type == typeof(bool) => new() { Type = JsonSchemaType.Boolean },
        _ when type == typeof(int) => new() { Type = JsonSchemaType.Integer, Format = "int32" },
        _ when type == typeof(long) => new() { Type = JsonSchemaType.Integer, Format = "int64" },
        _ when type == typeof(double) => new() { Type = JsonSchemaType.Number | JsonSchemaType.Null, Format = "double" },
        _ when type == typeof(Hour) || type == typeof(DateTimeOffset) || type == typeof(DateTime) =>
            new() { Type = JsonSchemaType.String, Format = "date-time" },
        _ when type == typeof(DateOnly) => new() { Type = JsonSchemaType.String, Format = "date" },
        _ when type == typeof(JsonElement) || type == typeof(object) => new() { Type = JsonSchemaType.Object },
        { IsEnum: true } => new()
        {
            Type = JsonSchemaType.String,
            Enum = [.. Enum.GetValues(type).Cast<object>().Select(value => JsonSerializer.SerializeToNode(value, Json)!)],
        },
        _ => null,
    };

    /// <summary><c>Page&lt;VersionDocument&gt;</c> is <c>VersionPage</c>.</summary>
    private static string SchemaName(Type type) =>
        string.Concat(type.GenericTypeArguments.Select(SchemaName))
        + type.Name.Split('`')[0].Replace("Document", "", StringComparison.Ordinal);

    private static OpenApiSchema AllowNull(IOpenApiSchema schema)
    {
        if (schema is not OpenApiSchema inline)
        {
            return new OpenApiSchema { AnyOf = [schema, new OpenApiSchema { Type = JsonSchemaType.Null }] };
        }

        inline.Type |= JsonSchemaType.Null;
        inline.Enum?.Add(JsonNullSentinel.JsonNull);
        return inline;
    }

    /// <summary>For a number, or for the numbers in a list. The list itself may still be null.</summary>
    private static void ForbidNull(OpenApiSchema schema)
    {
        while (schema.Items is OpenApiSchema items)
        {
            schema = items;
        }

        schema.Type &= ~JsonSchemaType.Null;
    }

    private IOpenApiSchema Reference(JsonTypeInfo record)
    {
        var name = SchemaName(record.Type);

        if (types.TryAdd(name, record.Type))
        {
            var note = SchemaNote.All.GetValueOrDefault(record.Type.IsGenericType ? "Page" : name);
            document.AddComponent(name, Define(record, note));
        }

        return types[name] == record.Type
            ? new OpenApiSchemaReference(name, document)
            : throw new InvalidOperationException($"{types[name]} and {record.Type} would share a schema's name.");
    }

    /// <summary>A reply has all its fields, and may gain more. A request can leave any out, and can have no others.</summary>
    private OpenApiSchema Define(JsonTypeInfo record, SchemaNote? note)
    {
        var fields = record.Properties.Where(field => field.Get is not null).ToList();
        var alwaysSent = fields.Where(field => field.ShouldSerialize is null).Select(field => field.Name);
        var isRequest = bodies.Contains(record.Type);

        return new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Description = note?.Description,
            Properties = fields.ToDictionary(field => field.Name, field => DescribeField(field, note)),
            AdditionalPropertiesAllowed = !isRequest,
            Required = isRequest ? null : alwaysSent.ToHashSet(),
            Examples = note?.Example is JsonNode example ? [example.DeepClone()] : null,
        };
    }

    private IOpenApiSchema DescribeField(JsonPropertyInfo field, SchemaNote? note)
    {
        var plain = Describe(Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType);
        var schema = field.IsGetNullable ? AllowNull(plain) : plain;

        if (note?.NeverNull?.Contains(field.Name) == true)
        {
            ForbidNull((OpenApiSchema)schema);
        }

        schema.Description = note?.Fields?.GetValueOrDefault(field.Name);
        return schema;
    }
}
