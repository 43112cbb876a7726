using System.Text.Json;

namespace Edge.Bench.Export;

/// <summary>RFC 4180, in UTF-8. A list or an object is one cell of JSON, and null is an empty cell.</summary>
internal static class CsvExport
{
    public static void Write(TopicTable table, Stream output)
    {
        using var writer = new StreamWriter(output, bufferSize: 1 << 16, leaveOpen: true);
        var columns = table.Columns();
        writer.WriteLine(string.Join(',', columns.Select(column => Cell(column.Name))));
        foreach (var cells in table.Cells(columns))
        {
            writer.WriteLine(string.Join(',', cells.Select(cell => cell switch
            {
                null => "",
                { ValueKind: JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False } plain => plain.GetRawText(),
                { } other => Cell(other.ToString()),
            })));
        }
    }

    /// <summary>Text as a cell. What a spreadsheet would run as a formula gets an apostrophe before it.</summary>
    public static string Cell(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
