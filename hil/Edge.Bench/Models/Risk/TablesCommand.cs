using System.CommandLine;
using Edge.Algorithms.Reachability;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Risk;

/// <summary>`edge-bench tables`: makes the Markov tables, and says whether they are the ones inside the binary.</summary>
internal static class TablesCommand
{
    public static Command Create()
    {
        var target = new Option<string?>("--out")
        {
            Description = "Write the tables here; the shipped ones are firmware/models/reach.tables.",
        };
        var command = new Command("tables", "Make the Markov transition and interaction tables of every kind of road user.")
        {
            target,
        };
        command.SetAction(parsed => Run(parsed.GetValue(target)));
        return command;
    }

    private static void Run(string? target)
    {
        var tables = ReachTables.Build();
        var bytes = tables.ToBytes();
        if (target is not null)
        {
            OutputFile.Write(target, bytes);
        }

        var shipped = new SetupFiles().Read(RiskSettings.ShippedTables);
        using var output = JsonLines.ToStandardOutput();
        var json = output.Begin();
        json.WriteNumber("bytes", bytes.Length);
        json.WriteString("hash", new SetupFile("", bytes).Hash);
        json.WriteBoolean("same_as_shipped", bytes.AsSpan().SequenceEqual(shipped));
        json.WriteStartObject("bands");
        foreach (var (name, table) in ReachTables.Names.Zip(tables.All))
        {
            json.WriteNumber(name, table.Bands.Length);
        }

        json.WriteEndObject();
        output.End();
    }
}
