using System.Runtime.InteropServices;
using System.Text.Json;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>
/// The largest array of records in a JSON file, with a column for each field. A record that holds records of its own gives a
/// row for each of them. Rows may also be plain arrays, if a list beside them names their fields.
/// </summary>
internal sealed class JsonTable : Table
{
    private readonly RecordList records;

    public JsonTable(InputFile file)
        : base(file)
    {
        using var json = JsonFile.Parse(file, Limits.WholeBytes);
        records = new RecordList(file);

        var arrays = FindArrays(json.Root, default).OrderByDescending(found => CountBytes(found.Array));

        foreach (var (array, parent) in arrays.Take(1))
        {
            var names = array[0].ValueKind == JsonValueKind.Array ? FieldNames(json, parent) : [];

            foreach (var record in array.EnumerateArray())
            {
                Add(json, record, names, []);
            }
        }

        if (records.Count == 0)
        {
            throw file.Error($"this JSON holds no array of records. It reads {CellText.Quote(json.Root.GetRawText())}.");
        }
    }

    protected override string LineName => "record";

    public override RowCursor Open() => records.Open();

    private static int CountBytes(JsonElement element) => JsonMarshal.GetRawUtf8Value(element).Length;

    private static bool IsRecords(JsonElement element) =>
        element.ValueKind == JsonValueKind.Array
        && element.GetArrayLength() > 0
        && element[0].ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    private static IEnumerable<(JsonElement Array, JsonElement Parent)> FindArrays(JsonElement element, JsonElement parent)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            return IsRecords(element) ? [(element, parent)] : [];
        }

        // A list that describes the fields can be longer than a short list of records.
        return element.EnumerateObject()
            .Where(property => !property.NameEquals("fields"))
            .SelectMany(property => FindArrays(property.Value, element));
    }

    private static string[] FieldNames(JsonFile json, JsonElement parent)
    {
        string Name(JsonElement field) =>
            json.Text(field.ValueKind == JsonValueKind.Object && field.TryGetProperty("name", out var name) ? name : field);

        return parent.ValueKind == JsonValueKind.Object
            && (parent.TryGetProperty("fields", out var list) || parent.TryGetProperty("columns", out list))
            && list.ValueKind == JsonValueKind.Array
            ? [.. list.EnumerateArray().Select(Name)]
            : [];
    }

    private static string Text(JsonFile json, JsonElement value) =>
        value.ValueKind is JsonValueKind.Null or JsonValueKind.Array or JsonValueKind.Object ? "" : json.Text(value);

    /// <summary>The fields of an object within a record are named like <c>unit.name</c>.</summary>
    private static IEnumerable<(string Name, JsonElement Value)> Flatten(JsonFile json, JsonElement record, string prefix) =>
        record.EnumerateObject().SelectMany(property => property.Value.ValueKind == JsonValueKind.Object
            ? Flatten(json, property.Value, $"{prefix}{json.Name(property)}.")
            : [(prefix + json.Name(property), property.Value)]);

    private void Add(JsonFile json, JsonElement record, string[] names, List<(string Name, string Value)> inherited)
    {
        List<(string Name, JsonElement Value)> members = record.ValueKind switch
        {
            JsonValueKind.Object => [.. Flatten(json, record, "")],
            JsonValueKind.Array =>
                [.. record.EnumerateArray().Select((value, at) => (at < names.Length ? names[at] : $"field {at + 1}", value))],
            _ => throw json.Error(record, "a record is expected here, in braces."),
        };
        var arrays = members.FindAll(member => member.Value.ValueKind == JsonValueKind.Array);
        List<(string, string)> fields =
        [
            .. inherited,
            .. members.Where(member => member.Value.ValueKind != JsonValueKind.Array)
                .Select(member => (member.Name, Text(json, member.Value))),
        ];

        if (arrays.FindAll(member => IsRecords(member.Value)) is [var nested])
        {
            foreach (var inner in nested.Value.EnumerateArray())
            {
                Add(json, inner, [], fields);
            }
        }
        else if (!arrays.Exists(member => member.Name is "values" or "data" && member.Value.GetArrayLength() == 0))
        {
            records.Add(records.Count + 1, fields);
        }
    }
}
