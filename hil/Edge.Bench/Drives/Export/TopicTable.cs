using System.Text;
using System.Text.Json;
using Edge.Runtime.Core;
using Edge.Runtime.Recording;

namespace Edge.Bench.Export;

/// <summary>One topic of a drive, as columns and a stream of rows.</summary>
internal sealed class TopicTable(Drive drive, string topic)
{
    private static readonly Field[] CycleFields =
    [
        Field.Number("t", "s"), Field.Number("number", "from 0"), Field.Number("cpu_us", "µs"), Field.Number("lamps", "bits"),
        Field.Number("input_bytes", "bytes"), Field.Number("can_frames", "frames"),
    ];

    /// <summary>Where the schema is lost, the first row gives the columns.</summary>
    public Field[] Columns() => topic == CycleRecord.Topic
        ? CycleFields
        : drive.FieldsOf(topic) ?? Rows().Select(ColumnsOf).FirstOrDefault() ?? [CycleFields[0]];

    /// <summary>Each is JSON, and valid until the next.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Rows() =>
        drive.Read(topic).Select(message => topic == CycleRecord.Topic ? CycleRow(message) : message.Data);

    /// <summary>The same, with a cell for each column; null where the row has none. They are valid until the next row.</summary>
    public IEnumerable<JsonElement?[]> Cells(Field[] columns)
    {
        var cells = new JsonElement?[columns.Length];
        foreach (var json in Rows())
        {
            using var row = Parse(json);
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = row.RootElement.TryGetProperty(columns[i].Name, out var cell) && cell.ValueKind != JsonValueKind.Null
                    ? cell
                    : null;
            }

            yield return cells;
        }
    }

    private static ReadOnlyMemory<byte> CycleRow(Message message)
    {
        var cycle = CycleRecord.Parse(message.Data);
        var frames = 0;
        for (var packets = new PacketBatch.Enumerator(0, cycle.Inputs.Span); packets.MoveNext();)
        {
            frames += packets.Current.Port == Port.Can ? 1 : 0;
        }

        return Encoding.UTF8.GetBytes(
            $"{{\"t\":{message.TimeNs * 1e-9:F3},\"number\":{cycle.Number},\"cpu_us\":{cycle.CpuNs * 1e-3:F1},"
            + $"\"lamps\":{(int)cycle.Lamps},\"input_bytes\":{cycle.Inputs.Length},\"can_frames\":{frames}}}");
    }

    private Field[] ColumnsOf(ReadOnlyMemory<byte> json)
    {
        using var row = Parse(json);
        return [.. row.RootElement.EnumerateObject().Select(cell =>
            cell.Value.ValueKind == JsonValueKind.Number ? Field.Number(cell.Name, "") : Field.Text(cell.Name, ""))];
    }

    private JsonDocument Parse(ReadOnlyMemory<byte> json)
    {
        try
        {
            return json.Span is [(byte)'{', ..] ? JsonDocument.Parse(json) : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new InvalidDataException($"{topic}: holds a message that is not a JSON object, so it makes no table");
        }
    }
}
