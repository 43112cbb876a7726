using System.CommandLine;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Recording;

namespace Edge.Bench.Export;

/// <summary>`edge-bench export`: a recording's topic as a table.</summary>
internal static class ExportCommand
{
    public static Command Create()
    {
        var recording = new Argument<string>("recording") { Description = "An .mcap file, or a folder of segments." };
        var topic = new Option<string>("--topic") { Description = "Such as ego, lead, alert or health.", Required = true };
        var format = new Option<string>("--format") { Description = "By default jsonl, or what the name of --out ends in." };
        format.AcceptOnlyFromAmong("jsonl", "csv", "parquet");
        var output = new Option<string>("--out") { Description = "The file to write; by default standard output." };
        var command = new Command("export", "A recording's topic as JSON Lines, CSV or Parquet.")
        {
            recording, topic, format, output,
        };
        command.SetAction(parsed => Run(
            parsed.GetRequiredValue(recording),
            parsed.GetRequiredValue(topic),
            parsed.GetValue(format),
            parsed.GetValue(output)));
        return command;
    }

    private static void Run(string path, string topic, string? format, string? outputPath)
    {
        format ??= Path.GetExtension(outputPath)?.TrimStart('.').ToLowerInvariant();
        if (format == "parquet" && outputPath is null && !Console.IsOutputRedirected)
        {
            throw new InputException("--format parquet", "is not for a terminal; add --out FILE");
        }

        OutputFile.RefuseOverwriting(outputPath, path);
        using var drive = Drive.Open(path);
        if (drive.Header is not null && drive.Problems.Count == 0 && !drive.Topics.Contains(topic))
        {
            throw new InputException(path, $"has no topic {topic}; {Spelling.Advice(topic, drive.Topics)}");
        }

        var table = new TopicTable(drive, topic);
        using (Stream output = outputPath is null ? new StandardOutput() : OutputFile.Create(outputPath))
        {
            Action<TopicTable, Stream> write = format switch
            {
                "csv" => CsvExport.Write,
                "parquet" => ParquetExport.Write,
                _ => WriteLines,
            };
            write(table, output);
        }

        foreach (var problem in drive.Problems)
        {
            Console.Error.WriteLine($"edge-bench: {problem}");
        }
    }

    private static void WriteLines(TopicTable table, Stream output)
    {
        using var lines = new JsonLines(output);
        foreach (var row in table.Rows())
        {
            lines.WriteLine(row.Span);
        }
    }
}
