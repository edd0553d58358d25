using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Windcast.Core;

namespace Windcast.Formats.Inputs;

/// <summary>A JSON document in any encoding, with comments and trailing commas allowed, whose errors name their line.</summary>
internal sealed class JsonFile : IDisposable
{
    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly InputFile file;
    private readonly byte[] utf8;
    private readonly JsonDocument document;

    private JsonFile(InputFile file, byte[] utf8)
    {
        this.file = file;
        this.utf8 = utf8;

        try
        {
            document = JsonDocument.Parse(utf8, Lenient);
        }
        catch (JsonException exception)
        {
            var cause = exception.Message.Split(" LineNumber:")[0].ReplaceLineEndings(" ");
            throw new DataException(
                $"{file.FullPath}, line {exception.LineNumber + 1}: this is not valid JSON. {cause}", exception);
        }
    }

    public JsonElement Root => document.RootElement;

    public static JsonFile Parse(InputFile file, long maxBytes)
    {
        if (file.Length > maxBytes)
        {
            throw file.Error($"the file is over {maxBytes / Limits.Megabyte} MB.");
        }

        using var text = TextDecoder.Open(file);
        return new JsonFile(file, Encoding.UTF8.GetBytes(text.ReadToEnd().TrimStart('\uFEFF')));
    }

    public DataException Error(JsonElement place, string cause)
    {
        utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(place), out var offset);
        return new DataException($"{file.FullPath}, line {utf8.AsSpan(0, offset).Count((byte)'\n') + 1}: {cause}");
    }

    /// <summary>Returns a string's content, or the raw JSON of any other value.</summary>
    public string Text(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? Unescape(value, value.GetString) : value.GetRawText();

    public string Name(JsonProperty property) => Unescape(property.Value, () => property.Name);

    public void Dispose() => document.Dispose();

    private string Unescape(JsonElement place, Func<string?> read)
    {
        try
        {
            return read()!;
        }
        catch (InvalidOperationException)
        {
            throw Error(place, "a \\u escape stands for only half a character.");
        }
    }
}
