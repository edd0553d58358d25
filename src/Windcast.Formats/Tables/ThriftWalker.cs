namespace Windcast.Formats.Tables;

/// <summary>
/// Walks the Thrift structures of a Parquet file (compact protocol; parquet.thrift, format 2.11) without building them,
/// to see that each field has its proper type and that no length reaches past the file.
/// </summary>
internal sealed class ThriftWalker(Stream stream)
{
    public const string Footer = "Footer";
    public const string Page = "Page";

    private const int Deepest = 16;

    /// <summary>
    /// The types of each structure's fields, from field 1. A <c>*</c> marks a list, and <c>?</c> a field of any type.
    /// </summary>
    private static readonly Dictionary<string, string[]> Structures = new Dictionary<string, string>
    {
        [Footer] = "int *Element int *Group *Pair text *Union encrypted text",
        ["Element"] = "int int int text int int int int int Logical",
        ["Logical"] = "Empty Empty Empty Empty Numbers Empty Time Time ? Integer Empty Empty Empty Empty Empty Integer ? ?",
        ["Time"] = "bool Union",
        ["Integer"] = "byte bool",
        ["Union"] = "Empty Empty Empty",
        ["Numbers"] = "int int int",
        ["Empty"] = "?",
        ["Pair"] = "text text",
        ["Group"] = "*Chunk int int *Sorting int int int",
        ["Sorting"] = "int bool bool",
        ["Chunk"] = "text int Column int int int int encrypted text",
        ["Column"] = "int *int *text int int int int *Pair int int int Statistics *Numbers int int Sizes",
        ["Statistics"] = "text text int int text text bool bool",
        ["Sizes"] = "int *int *int",
        [Page] = "int int int int Data Empty Dictionary DataV2",
        ["Data"] = "int int int int Statistics",
        ["Dictionary"] = "int int bool",
        ["DataV2"] = "int int int int int int bool Statistics",
    }.ToDictionary(pair => pair.Key, pair => pair.Value.Split(' '));

    /// <summary>Passes one structure.</summary>
    /// <exception cref="InvalidDataException">It is malformed.</exception>
    public void Walk(string structure) => Fields(structure, 0, null);

    /// <summary>As <see cref="Walk"/>, and gives its whole numbers by their structure and field.</summary>
    public Dictionary<(string Structure, long Field), long> Numbers(string structure)
    {
        var numbers = new Dictionary<(string, long), long>();
        Fields(structure, 0, numbers);
        return numbers;
    }

    /// <summary>Seven bits a byte, the lowest first.</summary>
    public ulong Varint()
    {
        ulong value = 0;

        for (var shift = 0; shift < 70; shift += 7)
        {
            var part = Byte();
            value |= (ulong)(part & 0x7F) << shift;

            if (part < 0x80)
            {
                return value;
            }
        }

        throw Malformed();
    }

    private static InvalidDataException Malformed() => new("its metadata is malformed, or encrypted");

    private void Fields(string structure, int depth, Dictionary<(string, long), long>? numbers)
    {
        var types = Structures.GetValueOrDefault(structure, []);
        long field = 0;

        while (Byte() is not 0 and var header)
        {
            field = header >> 4 == 0 ? Signed() : field + (header >> 4);
            var type = field >= 1 && field <= types.Length ? types[field - 1] : "?";

            if (Value(header & 0x0F, type, depth, numbers) is { } number)
            {
                numbers?[(structure, field)] = number;
            }
        }
    }

    private long? Value(int wire, string type, int depth, Dictionary<(string, long), long>? numbers)
    {
        switch (wire, type)
        {
            case (1 or 2, "bool" or "?"):
                return null;
            case (3, "byte" or "?"):
                return Byte();
            case (4 or 5 or 6, "int" or "?"):
                return Signed();
            case (7, "?"):
                stream.Position += sizeof(double);
                return null;
            case (8, "text" or "?"):
                stream.Seek(Count(), SeekOrigin.Current);
                return null;
            case (9, ['*', ..] or "?") when depth < Deepest:
                List(type.TrimStart('*'), depth + 1);
                return null;
            case (12, [>= 'A' and <= 'Z', ..] or "?") when depth < Deepest:
                Fields(type, depth + 1, numbers);
                return null;
            default:
                throw Malformed();
        }
    }

    private void List(string type, int depth)
    {
        var header = Byte();
        var wire = (header & 0x0F) is 1 or 2 ? 3 : header & 0x0F;

        for (var left = header >> 4 == 15 ? Count() : header >> 4; left > 0; left--)
        {
            Value(wire, type, depth, null);
        }
    }

    private long Count() =>
        Varint() is var count && count <= (ulong)Math.Max(0, stream.Length - stream.Position) ? (long)count : throw Malformed();

    private long Signed()
    {
        var zigzag = Varint();
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    private int Byte() => stream.ReadByte() is >= 0 and var value ? value : throw Malformed();
}
