using System.Globalization;
using System.Text;
using System.Text.Json;
using Windcast.Core;
using Windcast.Formats;
using Windcast.Formats.Definitions;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;

namespace Windcast.Feeds.Fetching;

/// <summary>Adds <c>capacityMw</c> to the text of region.json, and leaves the rest as it is, comments included.</summary>
internal static class CapacityEdit
{
    /// <param name="settings">A capacity that it has already stays.</param>
    /// <exception cref="FeedException">It has been changed since the feed was planned, and is no longer valid.</exception>
    public static byte[] Apply(byte[] settings, double capacityMw)
    {
        try
        {
            SettingsReader.Read(RegionPaths.Settings, new MemoryStream(settings));
        }
        catch (DataException exception)
        {
            throw new FeedException($"The capacity cannot be added: {exception.Message}");
        }

        using var text = TextDecoder.Open(new InputFile(RegionPaths.Settings, new MemoryStream(settings)));
        var json = Encoding.UTF8.GetBytes(text.ReadToEnd().TrimStart('\uFEFF'));
        var number = Encoding.UTF8.GetBytes(capacityMw.ToString("0.###", CultureInfo.InvariantCulture));
        var reader = new Utf8JsonReader(json, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });

        reader.Read();
        var start = (int)reader.BytesConsumed;

        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isCapacity = Heading.ToKey(reader.GetString()!) == Heading.ToKey("capacityMw");
            reader.Read();

            if (isCapacity)
            {
                return reader.TokenType == JsonTokenType.Null
                    ? [.. json[..(int)reader.TokenStartIndex], .. number, .. json[(int)reader.BytesConsumed..]]
                    : settings;
            }

            reader.Skip();
        }

        // The new member gets the same line break and indentation as the first one has.
        var space = json[start..].TakeWhile(letter => char.IsWhiteSpace((char)letter));
        return [.. json[..start], .. space, .. "\"capacityMw\": "u8, .. number, .. ","u8, .. json[start..]];
    }
}
