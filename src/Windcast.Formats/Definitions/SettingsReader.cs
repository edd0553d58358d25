using System.Text.Json;
using Windcast.Core;
using Windcast.Core.Regions;

namespace Windcast.Formats.Definitions;

internal static class SettingsReader
{
    public static RegionSettings Read(string path, Stream content)
    {
        try
        {
            return JsonSerializer.Deserialize<RegionSettings>(content, JsonFormat.Stored) ?? new RegionSettings();
        }
        catch (JsonException exception)
        {
            throw new DataException($"{path}, line {exception.LineNumber + 1}: {exception.Message}");
        }
    }
}
