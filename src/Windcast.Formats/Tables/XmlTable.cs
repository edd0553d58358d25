using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>
/// The records of an XML file, at the depth that has the most. Each row has the record's values, those of the elements
/// around it, and the record's own name under "Element".
/// </summary>
internal sealed class XmlTable : Table
{
    private readonly RecordList records;

    private XmlTable(InputFile file)
        : base(file)
    {
        if (file.Length > Limits.WholeBytes)
        {
            throw file.Error($"the file is over {Limits.WholeBytes / Limits.Megabyte} MB. Split it.");
        }

        var depths = XmlRecords.Read(file).CountBy(record => record.Depth).ToList();
        var depth = depths.Count > 0
            ? depths.MaxBy(pair => (pair.Value, pair.Key)).Key
            : throw file.Error("this XML holds no records.");
        records = new RecordList(file);

        foreach (var record in XmlRecords.Read(file).Where(record => record.Depth == depth))
        {
            records.Add(record.Line, [.. record.Fields, ("Element", record.Name)]);
        }
    }

    protected override string LineName => "line";

    public static Table Create(InputFile file) => XmlRecords.ReadRootName(file) switch
    {
        null or "html" or "HTML" =>
            throw file.Error("this is HTML or broken XML, perhaps a failed download. A table is expected."),
        "GL_MarketDocument" => new EntsoeXmlTable(file),
        "Acknowledgement_MarketDocument" => throw file.Error(
            "this is ENTSO-E's reply that it has no data: "
            + $"{CellText.List(XmlRecords.Read(file).Select(record => record["text"]).Where(text => text != ""))}."),
        _ => new XmlTable(file),
    };

    public override RowCursor Open() => records.Open();
}
