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
        Write(problem.GetTestTables([.. Enumerable.Range(0, problem.Candidates.Count)]), writer);
    }

    /// <summary>The test tables are left in the file, which is opened again for the few columns that a result needs.</summary>
    /// <param name="open">Gives a seekable stream at the start of the file.</param>
    public static SelectionProblem Read(Func<Stream> open) => Read(open, (reader, facts) =>
    {
        var count = facts.Candidates.Count;
        var validation = ReadHorizons(reader, count, [.. Enumerable.Range(0, count)]);
        var testPosition = reader.BaseStream.Position;

        return new SelectionProblem(facts, validation, columns => Read(open, (again, _) =>
        {
            again.BaseStream.Position = testPosition;
            return ReadHorizons(again, count, columns);
        }));
    });

    /// <summary>Reads only the start of the file.</summary>
    public static ProblemFacts ReadFacts(Func<Stream> open) => Read(open, (_, facts) => facts);

    private static T Read<T>(Func<Stream> open, Func<BinaryReader, ProblemFacts, T> readRest)
    {
        using var reader = new BinaryReader(open(), Encoding.UTF8);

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

    /// <param name="wanted">The candidates whose columns are kept, ascending. The total's column is always kept.</param>
    private static HorizonTables[] ReadHorizons(BinaryReader reader, int candidates, int[] wanted) =>
    [
        .. Enumerable.Range(0, reader.ReadInt32())
            .Select(_ => new HorizonTables(ReadTable(reader, candidates, wanted), ReadTable(reader, candidates, wanted))),
    ];

    private static SampleTable ReadTable(BinaryReader reader, int candidates, int[] wanted)
    {
        var rows = reader.ReadInt32();
        var origins = ReadArray<Hour>(reader, rows);
        var start = reader.BaseStream.Position;

        float[] ReadColumn(int column)
        {
            reader.BaseStream.Position = start + ((long)column * rows * sizeof(float));
            return ReadArray<float>(reader, rows);
        }

        return new SampleTable(origins, [.. wanted.Append(candidates).Select(ReadColumn)]);
    }

    private static T[] ReadArray<T>(BinaryReader reader, int length)
        where T : unmanaged
    {
        var values = new T[length];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));

        return values;
    }
}
