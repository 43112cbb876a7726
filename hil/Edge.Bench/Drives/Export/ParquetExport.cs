using System.Text.Json;
using Edge.Runtime.Core;
using Parquet;
using Parquet.Schema;

namespace Edge.Bench.Export;

/// <summary>
/// Nullable doubles, booleans and strings; a list or an object is a string of JSON. Memory holds one row group.
/// </summary>
internal static class ParquetExport
{
    private const int GroupRows = 100_000, GroupCharacters = 16 << 20;

    public static void Write(TopicTable table, Stream output) => WriteAsync(table, output).GetAwaiter().GetResult();

    private static async Task WriteAsync(TopicTable table, Stream output)
    {
        var fields = table.Columns();
        var columns = fields.Select(field => new Column(field.Name, field.Type)).ToArray();
        await using var writer = await ParquetWriter.CreateAsync(
            new ParquetSchema(columns.Select(column => column.Field)), output);
        var (rows, characters) = (0, 0);
        foreach (var cells in table.Cells(fields))
        {
            characters += columns.Select((column, i) => column.Add(cells[i])).Sum();
            if (++rows == GroupRows || characters > GroupCharacters)
            {
                await WriteGroupAsync(writer, columns);
                (rows, characters) = (0, 0);
            }
        }

        await (rows > 0 ? WriteGroupAsync(writer, columns) : Task.CompletedTask);
    }

    private static async Task WriteGroupAsync(ParquetWriter writer, Column[] columns)
    {
        using var group = writer.CreateRowGroup();
        foreach (var column in columns)
        {
            await column.FlushAsync(group);
        }
    }

    private sealed class Column(string name, FieldType type)
    {
        private readonly List<double?> _numbers = [];
        private readonly List<bool?> _flags = [];
        private readonly List<string?> _texts = [];

        public DataField Field { get; } = new(
            name,
            type switch { FieldType.Number => typeof(double), FieldType.Flag => typeof(bool), _ => typeof(string) },
            isNullable: true);

        /// <summary>Gives the characters that it took.</summary>
        public int Add(JsonElement? cell)
        {
            switch (type)
            {
                case FieldType.Number:
                    _numbers.Add(cell is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : null);
                    return 0;
                case FieldType.Flag:
                    _flags.Add(cell is { } flag ? flag.ValueKind == JsonValueKind.True : null);
                    return 0;
                default:
                    _texts.Add(cell?.ToString());
                    return _texts[^1]?.Length ?? 0;
            }
        }

        public async Task FlushAsync(ParquetRowGroupWriter group)
        {
            await (type switch
            {
                FieldType.Number => group.WriteAsync<double>(Field, _numbers.ToArray()),
                FieldType.Flag => group.WriteAsync<bool>(Field, _flags.ToArray()),
                _ => group.WriteAsync(Field, _texts),
            });
            _numbers.Clear();
            _flags.Clear();
            _texts.Clear();
        }
    }
}
