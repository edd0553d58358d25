using System.Reflection;
using Parquet;
using Parquet.Schema;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>The flat columns of a Parquet file, under their names as a header. Rows are counted from 1, after it.</summary>
internal sealed class ParquetTable(InputFile file) : Table(file)
{
    private const string Format = "Parquet file";

    private static readonly MethodInfo ReadValuesOfType =
        typeof(ParquetTable).GetMethod(nameof(ReadValues), BindingFlags.NonPublic | BindingFlags.Static)!;

    public override RowCursor Open() => new ListCursor(Rows());

    private static Func<int, string> ReadColumn(ParquetRowGroupReader group, DataField field, ParquetBounds bounds)
    {
        bounds.CheckPages(
            group.GetMetadata(field)?.MetaData ?? throw new InvalidDataException("a column is missing"), group.RowCount);

        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            group.ReadAsync(field, texts.AsMemory()).AsTask().GetAwaiter().GetResult();
            return row => texts[row] ?? "";
        }

        return field.ClrType.IsValueType && !field.ClrType.IsGenericType
            ? ReadValuesOfType.MakeGenericMethod(field.ClrType)
                .CreateDelegate<Func<ParquetRowGroupReader, DataField, Func<int, string>>>()(group, field)
            : _ => "";
    }

    private static Func<int, string> ReadValues<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        // Parquet says for the whole column whether its times are instants or readings of a clock.
        var kind = field is DateTimeDataField { IsAdjustedToUTC: true, DateTimeFormat: not DateTimeFormat.Date }
            ? DateTimeKind.Utc
            : DateTimeKind.Unspecified;

        string Text(T? value) => CellText.Format(value is DateTime time ? DateTime.SpecifyKind(time, kind) : value);

        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            group.ReadAsync(field, optional.AsMemory()).AsTask().GetAwaiter().GetResult();
            return row => Text(optional[row]);
        }

        var values = new T[group.RowCount];
        group.ReadAsync(field, values.AsMemory()).AsTask().GetAwaiter().GetResult();
        return row => Text(values[row]);
    }

    private IEnumerable<TextRow> Rows()
    {
        // The reader holds nothing but the view of the file, which needs no closing.
        var bounds = new ParquetBounds(File);
        var (reader, fields) = File.Guard(Format, () =>
        {
            bounds.CheckFooter();
            var opened = ParquetReader.CreateAsync(File.Open()).GetAwaiter().GetResult();
            return (opened, opened.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray());
        });
        var line = 0;

        RequireFewColumns(line, fields.Length);
        yield return new TextRow(line, [.. fields.Select(field => field.Name ?? "")]);

        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = File.Guard(Format, () => reader.OpenRowGroupReader(index));

            if (group.RowCount > (Limits.Values / Math.Max(1, fields.Length)) - line)
            {
                throw File.Error($"it has over {Limits.Values:N0} cells. Split it.");
            }

            var columns = File.Guard(Format, () => Array.ConvertAll(fields, field => ReadColumn(group, field, bounds)));

            for (var row = 0; row < group.RowCount; row++)
            {
                yield return new TextRow(++line, Array.ConvertAll(columns, column => column(row)));
            }
        }
    }
}
