using System.Text.Encodings.Web;
using System.Text.Json;
using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>A first guess at the <c>sources</c> entry for an unknown layout. It is shown, and never used.</summary>
/// <param name="header">With no cells if the table has none.</param>
internal sealed class SourceSuggestion(TextRow header, TextRow sample)
{
    private const int LongestKey = 80;

    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public string ToJson(string path, Source source, FileKind kind)
    {
        var indices = Enumerable.Range(0, Math.Max(1, sample.Cells.Length)).ToList();
        var time = indices.MaxBy(index => (TimeText.IsTime(sample[index]), sample[index].Contains(':')));
        var numbers = indices.Where(index => index != time && IsNumber(sample[index])).OrderByDescending(Likelihood);
        var values = numbers.DefaultIfEmpty(time + 1).ToList();
        var unit = Heading.Parse(header[values[0]]).Unit is { Quantity: <= Quantity.PowerMw } found ? found : Units.Megawatt;
        string[] roles = kind == FileKind.Power ? ["time", Column.OfPower(unit).Setting] : ["time", "speed100", "direction100"];

        var entry = new
        {
            files = path,
            farm = kind == FileKind.Power && source.Farms.Count > 1 ? "total" : source.Farms[0].Id,
            timeZone = "UTC",
            stamps = "end",
            columns = values.Prepend(time).Select(KeyOf).Zip(roles).DistinctBy(pair => pair.First).ToDictionary(),
        };

        return JsonSerializer.Serialize(entry, Readable);
    }

    private static bool IsNumber(string cell) =>
        cell is [>= '0' and <= '9' or '-', ..] && !cell.Contains(':') && !TimeText.IsTime(cell);

    private (bool IsWind, bool IsPower) Likelihood(int index)
    {
        var heading = Heading.Parse(header[index]);
        var isPower = heading.Key.Contains("power") || heading.Key.Contains("energy");

        return (heading.Key.Contains("wind") && heading.Unit is not null, isPower);
    }

    /// <summary>A header that is a number would be taken for a position.</summary>
    private string KeyOf(int index) =>
        header[index] is { Length: < LongestKey } name && !name.All(char.IsAsciiDigit) ? name : $"{index + 1}";
}
