using System.Text.Json;
using System.Text.Json.Serialization;

namespace Windcast.Core.Time;

/// <summary>Writes an hour as an RFC 3339 time, and reads whatever <see cref="Hour.TryParse"/> does.</summary>
internal sealed class HourJsonConverter : JsonConverter<Hour>
{
    public override Hour Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String && Hour.TryParse(reader.GetString(), out var hour)
            ? hour
            : throw new JsonException("Expected a date or a whole hour, like 2026-03-01 or 2026-03-01T12:00Z.");

    public override void Write(Utf8JsonWriter writer, Hour value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Time.UtcDateTime);
}
