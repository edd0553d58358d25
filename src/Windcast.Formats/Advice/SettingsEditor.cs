using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Definitions;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;

namespace Windcast.Formats.Advice;

/// <summary>Adds <c>sources</c> entries to the text of region.json, and leaves the rest as it is, comments included.</summary>
internal static partial class SettingsEditor
{
    /// <param name="settings">The text of region.json; null if the region has none.</param>
    /// <returns>UTF-8. The new entries stand first, because a file takes the first entry that matches it.</returns>
    /// <exception cref="DataException">The settings or an entry are not valid.</exception>
    public static byte[] AddSources(Stream? settings, IEnumerable<SourceSettings> entries)
    {
        var text = settings is null ? "{\n}\n" : ReadText(settings);
        var newLine = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        var lines = string.Join(',', entries.Select(entry => $"{newLine}    {SourceAdvice.Format(entry)}"));
        var edited = Encoding.UTF8.GetBytes(Insert(Encoding.UTF8.GetBytes(text), lines, newLine));

        SettingsReader.Read(RegionPaths.Settings, new MemoryStream(edited));
        return edited;
    }

    private static string ReadText(Stream settings)
    {
        using var copy = DefinitionFile.Copy(RegionPaths.Settings, settings);
        copy.Position = 0;
        SettingsReader.Read(RegionPaths.Settings, copy);

        using var reader = TextDecoder.Open(new InputFile(RegionPaths.Settings, copy));
        return reader.ReadToEnd().TrimStart('\uFEFF');
    }

    private static string Insert(byte[] json, string entries, string newLine)
    {
        string Text(Range range) => Encoding.UTF8.GetString(json[range]);

        var reader = new Utf8JsonReader(json, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        reader.Read();
        var lastEnd = (int)reader.BytesConsumed;
        var isEmpty = true;

        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isSources = Heading.ToKey(reader.GetString()!) == "sources";
            reader.Read();
            var (start, type) = ((int)reader.TokenStartIndex, reader.TokenType);
            var inside = reader;
            reader.Skip();
            (lastEnd, isEmpty) = ((int)reader.BytesConsumed, false);

            if (isSources)
            {
                var value = type switch
                {
                    JsonTokenType.Null => $"[{entries}{newLine}  ]",
                    JsonTokenType.StartObject => $"[{entries},{newLine}    {Text(start..lastEnd)}{newLine}  ]",
                    _ when inside.Read() && inside.TokenType == JsonTokenType.EndArray =>
                        $"[{entries}{Text((start + 1)..lastEnd)}",
                    _ => $"[{entries},{Text((start + 1)..lastEnd)}",
                };

                return Text(..start) + value + Text(lastEnd..);
            }
        }

        // Between the last value and the closing brace, there may be comments and a trailing comma.
        var close = (int)reader.TokenStartIndex;
        var tail = Text(lastEnd..close);
        var comma = isEmpty || Comment().Replace(tail, "").Contains(',') ? "" : ",";

        return $"{Text(..lastEnd)}{comma}{tail.TrimEnd()}{newLine}  \"sources\": [{entries}{newLine}  ]{newLine}{Text(close..)}";
    }

    [GeneratedRegex(@"//[^\r\n]*|/\*.*?\*/", RegexOptions.Singleline)]
    private static partial Regex Comment();
}
