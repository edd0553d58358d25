using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Time;

namespace Windcast.Core.Selection.Preparation;

/// <summary>A prepared problem as bytes: a signature, a version, its facts as JSON, and its tables, little-endian.</summary>
internal static class ProblemFile
{
    private const int Signature = 0x4C455357;
    private const int Version = 1;

    public static void Write(SelectionProblem problem, Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Signature);
        writer.Write(Version);
        writer.Write(JsonSerializer.Serialize(problem.Facts, JsonFormat.Stored));
        Write(problem.Validation, writer);
        Write(problem.Test, writer);
    }

    public static SelectionProblem Read(Stream stream) => Read(stream, (reader, facts) =>
    {
        var columns = facts.Candidates.Count + 1;
        return new SelectionProblem(facts, ReadHorizons(reader, columns), ReadHorizons(reader, columns));
    });

    /// <summary>Reads only the start of the stream.</summary>
    public static ProblemFacts ReadFacts(Stream stream) => Read(stream, (_, facts) => facts);

    private static T Read<T>(Stream stream, Func<BinaryReader, ProblemFacts, T> readRest)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);

        try
        {
            if (reader.ReadInt32() != Signature || reader.ReadInt32() != Version)
            {
                throw new DataException("The prepared selection was not written by this version of Windcast. Start it again.");
            }

            return readRest(reader, JsonSerializer.Deserialize<ProblemFacts>(reader.ReadString(), JsonFormat.Stored)!);
        }
        catch (Exception exception) when (exception is EndOfStreamException or JsonException)
        {
            throw new DataException("The prepared selection is cut short or damaged. Start it again.", exception);
        }
    }

    private static void Write(IReadOnlyList<HorizonTables> byHorizon, BinaryWriter writer)
    {
        writer.Write(byHorizon.Count);

        foreach (var table in byHorizon.SelectMany(tables => new[] { tables.Fitted, tables.Scored }))
        {
            writer.Write(table.Rows);
            writer.Write(MemoryMarshal.AsBytes(table.Origins.AsSpan()));

            foreach (var column in table.Columns)
            {
                writer.Write(MemoryMarshal.AsBytes(column.AsSpan()));
            }
        }
    }

    private static HorizonTables[] ReadHorizons(BinaryReader reader, int columns) =>
    [
        .. Enumerable.Range(0, reader.ReadInt32())
            .Select(_ => new HorizonTables(ReadTable(reader, columns), ReadTable(reader, columns))),
    ];

    private static SampleTable ReadTable(BinaryReader reader, int columns)
    {
        var rows = reader.ReadInt32();
        return new SampleTable(
            ReadArray<Hour>(reader, rows), [.. Enumerable.Range(0, columns).Select(_ => ReadArray<float>(reader, rows))]);
    }

    private static T[] ReadArray<T>(BinaryReader reader, int length)
        where T : unmanaged
    {
        var values = new T[length];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));

        return values;
    }
}
