using System.CommandLine;
using System.Globalization;
using Edge.Drivers.Files;

namespace Edge.Bench.Report;

/// <summary>`edge-bench report`: a recording as one page.</summary>
internal static class ReportCommand
{
    public static Command Create()
    {
        var recording = new Argument<string>("recording") { Description = "An .mcap file, or a folder of segments." };
        var page =
            new Option<string?>("--out") { Description = "The page to write; by default the recording's name with .html." };
        var from = new Option<string?>("--from") { Description = "Begin at this time of the drive, as 750 or 12:30." };
        var until = new Option<string?>("--until") { Description = "End at this time of the drive." };
        var at = new Option<string[]>("--at") { Description = "Add a card for this time, as for a missing warning. Repeatable." };
        var command = new Command("report", "Show a recording as one self-contained HTML page.")
        {
            recording, page, from, until, at,
        };
        command.SetAction(parsed =>
        {
            var source = parsed.GetRequiredValue(recording);
            var path = parsed.GetValue(page)
                ?? (Directory.Exists(source) ? Path.Combine(source, "report.html") : Path.ChangeExtension(source, ".html"));
            var part = (From: Seconds(parsed, from) ?? 0, Until: Seconds(parsed, until) ?? double.PositiveInfinity);
            if (part.Until <= part.From)
            {
                throw new InputException(until.Name, "is not after --from; give a later time");
            }

            double[] marks = [.. (parsed.GetValue(at) ?? []).Select(text => Seconds(text, at))];
            if (marks.Any(mark => mark < part.From || mark > part.Until))
            {
                throw new InputException(at.Name, "is not between --from and --until; widen them");
            }

            OutputFile.RefuseOverwriting(path, source);
            foreach (var problem in new ReportPage(source) { Part = part, Marks = marks }.Write(path))
            {
                Console.Error.WriteLine($"edge-bench: {problem}");
            }

            Console.WriteLine(path);
        });
        return command;
    }

    private static double? Seconds(ParseResult parsed, Option<string?> option) =>
        parsed.GetValue(option) is { } text ? Seconds(text, option) : null;

    private static double Seconds(string text, Option option) =>
        text.Split(':').Aggregate(0.0, (sum, part) =>
            double.TryParse(part, NumberStyles.AllowDecimalPoint, null, out var number) && double.IsFinite(number)
                ? sum * 60 + number
                : throw new InputException(option.Name, "is no time; write seconds, or minutes and seconds as in 12:30"));
}
