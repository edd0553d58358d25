using System.Runtime.InteropServices;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Selection.Preparation;

/// <summary>What the steps of one preparation hand to each other, as little-endian bytes. Runs lose their directions.</summary>
internal static class PreparationFiles
{
    public static void Write(BinaryWriter writer, WeatherProvider provider)
    {
        writer.Write(provider.Name);
        writer.Write(provider.DelayHours);
        WriteList(writer, provider.Runs, (_, farm) =>
        {
            writer.Write(farm.Key);
            WriteList(writer, farm.Value, WriteRun);
        });
    }

    public static WeatherProvider ReadProvider(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadInt32(),
        ReadList(reader, _ => (reader.ReadString(), ReadList(reader, ReadRun))).ToDictionary());

    public static void Write(BinaryWriter writer, WeatherOutline outline)
    {
        Write(writer, outline.Provider);
        WriteArray(writer, outline.LastLeads);
    }

    public static WeatherOutline ReadOutline(BinaryReader reader) => new(ReadProvider(reader), ReadArray<int>(reader));

    public static void Write(BinaryWriter writer, FarmColumns farm)
    {
        writer.Write(farm.FarmId);
        writer.Write(farm.HasRuns);
        WriteList(writer, farm.Candidate, (_, fit) => WriteList(writer, fit, WriteArray));
        WriteList(writer, farm.Forecasts, (_, fit) => WriteList(writer, fit, WriteArray));
        WriteArray(writer, farm.WindSpeeds);
    }

    public static FarmColumns ReadColumns(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadBoolean(),
        ReadList(reader, _ => ReadList(reader, ReadArray<float>)),
        ReadList(reader, _ => ReadList(reader, ReadArray<float>)),
        ReadArray<float>(reader));

    public static void WriteList<T>(BinaryWriter writer, IReadOnlyCollection<T> items, Action<BinaryWriter, T> write)
    {
        writer.Write(items.Count);

        foreach (var item in items)
        {
            write(writer, item);
        }
    }

    public static T[] ReadList<T>(BinaryReader reader, Func<BinaryReader, T> read)
    {
        var items = new T[reader.ReadInt32()];

        for (var index = 0; index < items.Length; index++)
        {
            items[index] = read(reader);
        }

        return items;
    }

    public static void WriteArray<T>(BinaryWriter writer, T[] values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    public static T[] ReadArray<T>(BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));

        return values;
    }

    private static void WriteRun(BinaryWriter writer, WindRun run)
    {
        writer.Write(run.Time.Index);
        WriteList(writer, run.Levels, WriteLevel);
    }

    private static WindRun ReadRun(BinaryReader reader) => new(new Hour(reader.ReadInt32()), ReadList(reader, ReadLevel));

    private static void WriteLevel(BinaryWriter writer, WindLevel level)
    {
        writer.Write(level.Height);
        WriteArray(writer, level.Speed);
    }

    private static WindLevel ReadLevel(BinaryReader reader) => WindLevel.FromSpeeds(reader.ReadInt32(), ReadArray<float>(reader));
}
