using System.Text.Json;
using Edge.Bench.Export;
using Edge.Tests.Support;
using Microsoft.VisualBasic.FileIO;

namespace Edge.Tests.Bench.Export;

public sealed class ExportTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _recording;

    public ExportTests() => _recording = SampleDrive.Record(SampleDrive.TowardsStandingCar(), _scratch["drive.mcap"]);

    [Theory]
    [InlineData("ego", "t lat_deg lon_deg heading_deg speed accel yaw_rate steering_deg position_sigma")]
    [InlineData("lead", "t gap closing_speed ttc thw")]
    [InlineData("alert", "t kind level side cause")]
    public void All_three_formats_hold_the_same_table(string topic, string fields)
    {
        var lines = Programs.Bench("export", _recording, "--topic", topic).Lines();
        var csv = Programs.Bench("export", _recording, "--topic", topic, "--format", "csv").Succeeded().Output;
        Programs.Bench("export", _recording, "--topic", topic, "--out", _scratch["table.parquet"]).Succeeded();

        var (table, parquet) = (ParseCsv(csv), OutsideReader.Parquet(_scratch["table.parquet"]));
        Assert.NotEmpty(lines);
        Assert.All(fields.Split(' '), field =>
        {
            var expected = lines.ConvertAll(row => row.GetProperty(field));
            Assert.Equal(expected.Select(cell => $"{cell}"), table.Skip(1).Select(row => row[Array.IndexOf(table[0], field)]));
            Assert.Equal(expected, parquet.Select(row => row.GetProperty(field)), JsonElement.DeepEquals);
        });
    }

    [Fact]
    public void A_topic_without_rows_is_an_empty_table_and_an_unknown_one_is_refused()
    {
        Assert.Empty(Programs.Bench("export", _recording, "--topic", "manoeuvre").Lines());

        var refusal = Programs.Bench("export", _recording, "--topic", "alerts");

        Assert.Equal(2, refusal.ExitCode);
        Assert.Contains("did you mean alert?", refusal.Error);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@x", "'@x")]
    [InlineData("a, \"b\"\nc", "a, \"b\"\nc")]
    public void Text_stays_text_in_a_spreadsheet(string text, string read) =>
        Assert.Equal([[read]], ParseCsv(CsvExport.Cell(text)));

    public void Dispose() => _scratch.Dispose();

    private static List<string[]> ParseCsv(string text)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [","] };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
        {
            rows.Add(row);
        }

        return rows;
    }
}
