using System.Xml;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>An XML element that holds only values.</summary>
/// <param name="Fields">The values that came before it in the elements around it, and then its own.</param>
internal sealed record XmlRecord(string Name, int Line, int Depth, IReadOnlyList<(string Name, string Value)> Fields)
{
    /// <summary>The innermost value with this name; empty if there is none.</summary>
    public string this[string name] => Fields.LastOrDefault(pair => pair.Name == name).Value ?? "";
}

/// <summary>Reads the records of an XML file one at a time.</summary>
internal static class XmlRecords
{
    private const int MaxDepth = 32;
    private const int MaxFields = 200;

    private static readonly XmlReaderSettings Settings =
        new() { DtdProcessing = DtdProcessing.Prohibit, IgnoreComments = true, IgnoreWhitespace = true };

    /// <summary>The name of the outermost element; null if the file does not start as XML does.</summary>
    public static string? ReadRootName(InputFile file)
    {
        using var text = OpenText(file);

        try
        {
            using var reader = XmlReader.Create(text, Settings);
            return reader.MoveToContent() == XmlNodeType.Element ? reader.LocalName : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    /// <summary>In the order in which their elements end.</summary>
    public static IEnumerable<XmlRecord> Read(InputFile file)
    {
        using var text = OpenText(file);
        using var reader = XmlReader.Create(text, Settings);
        var open = new Stack<OpenElement>();
        var fields = new List<(string Name, string Value)>();
        Func<bool> read = reader.Read;

        while (file.Guard("XML file", read))
        {
            if (open.Count > MaxDepth || fields.Count > MaxFields)
            {
                throw file.Error($"its elements are nested over {MaxDepth} deep, or one has over {MaxFields} values.");
            }

            if (reader.NodeType == XmlNodeType.Element && !reader.IsEmptyElement)
            {
                open.Push(new OpenElement(reader.LocalName, ((IXmlLineInfo)reader).LineNumber, fields.Count));
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                open.Peek().Text = file.Guard("XML file", () => reader.Value).Trim();
            }
            else if (reader.NodeType == XmlNodeType.EndElement && Close(open, fields) is { } record)
            {
                yield return record;
            }
        }
    }

    private static StreamReader OpenText(InputFile file)
    {
        var text = TextDecoder.Open(file);

        while (text.Peek() is '\uFEFF' or ' ' or '\t' or '\r' or '\n')
        {
            text.Read();
        }

        return text;
    }

    /// <summary>An element with text becomes a value of the element around it. One with only such values is a record.</summary>
    private static XmlRecord? Close(Stack<OpenElement> open, List<(string Name, string Value)> fields)
    {
        var element = open.Pop();
        var isValue = !element.HasRecords && fields.Count == element.FirstField;
        var record = isValue || element.HasRecords ? null : new XmlRecord(element.Name, element.Line, open.Count, [.. fields]);

        fields.RemoveRange(element.FirstField, fields.Count - element.FirstField);

        if (isValue)
        {
            fields.Add((element.Name, element.Text));
        }
        else if (open.TryPeek(out var parent))
        {
            parent.HasRecords = true;
        }

        return record;
    }

    private sealed record OpenElement(string Name, int Line, int FirstField)
    {
        public string Text { get; set; } = "";

        public bool HasRecords { get; set; }
    }
}
