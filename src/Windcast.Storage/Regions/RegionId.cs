using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Windcast.Core;

namespace Windcast.Storage.Regions;

/// <summary>A region's name in storage and in routes. It is safe in a blob path, a table key and an orchestration's id.</summary>
[JsonConverter(typeof(Converter))]
internal sealed partial record RegionId
{
    private readonly string text;

    private RegionId(string text) => this.text = text;

    public static implicit operator string(RegionId id) => id.text;

    public static RegionId? TryParse(string? text) => text is not null && Pattern().IsMatch(text) ? new RegionId(text) : null;

    /// <exception cref="UsageException">It is not a valid id.</exception>
    public static RegionId Parse(string? text) => TryParse(text) ?? throw new UsageException(
        $"'{text}' cannot be a region's id. Use up to 40 lower-case letters, digits, '-' and '_', starting with a letter or "
        + "digit.");

    public override string ToString() => text;

    [GeneratedRegex(@"\A[a-z0-9][a-z0-9_-]{0,39}\z")]
    private static partial Regex Pattern();

    internal sealed class Converter : JsonConverter<RegionId>
    {
        public override RegionId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Parse(reader.GetString());

        public override void Write(Utf8JsonWriter writer, RegionId value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.text);
    }
}
