using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.Advice;

/// <summary>One hour as a suggested entry would read it.</summary>
/// <param name="Time">The end of the hour.</param>
internal sealed record PreviewHour(Hour Time, string Farm, double PowerMw);

/// <summary>
/// What can be done about a refused table of power: a <c>sources</c> entry that is known to read it, or a question.
/// </summary>
/// <param name="Entry">Null unless the file leaves no doubt, and has been read with the entry.</param>
/// <param name="Explanation">The evidence for the entry and what it assumes, or the question that the user has to answer.</param>
/// <param name="Candidates">The columns that could hold the power, each with the range of its values.</param>
/// <param name="Preview">The first hours that the entry reads. Empty if there is no entry.</param>
internal sealed record SourceAdvice(
    SourceSettings? Entry, string Explanation, IReadOnlyList<string> Candidates, IReadOnlyList<PreviewHour> Preview)
{
    private static readonly JsonSerializerOptions Readable = new(JsonFormat.Shown)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>An entry as it is written in region.json, on one line.</summary>
    public static string Format(SourceSettings entry) => JsonSerializer.Serialize(entry, Readable);

    /// <summary>As sentences that follow the refusal.</summary>
    public string ToText()
    {
        if (Entry is null)
        {
            return Candidates.Count == 0 ? Explanation : $"{Explanation} The candidates are {string.Join(", ", Candidates)}.";
        }

        return $"{Explanation} {DescribePreview()} 'windcast check --fix' adds this entry to region.json: "
            + $"\"sources\": [{Format(Entry)}]";
    }

    public string DescribePreview()
    {
        var hours = Preview.Take(3).Select(hour => $"{hour.Time.Time:yyyy-MM-dd HH:mm}Z, '{hour.Farm}', {hour.PowerMw:0.###} MW");
        return Preview.Count == 0 ? "" : $"The first hours, by their ends, are: {string.Join("; ", hours)}.";
    }
}
