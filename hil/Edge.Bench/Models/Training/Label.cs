using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;
using Edge.Bench.Assess;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Training;

/// <summary>A manoeuvre, or a report of one.</summary>
/// <param name="T">For a true lane change, when the car's centre crosses the line; for a true turn, when it is half done.</param>
internal readonly record struct Label(double T, Side Side);

/// <summary>A track with all of its manoeuvres of one kind.</summary>
internal sealed record LabelledTrack(string Id, Signals[] Signals, Label[] Labels)
{
    /// <summary>A report counts for a manoeuvre within this time before its label, s.</summary>
    public const double Reach = 5;

    /// <summary>A track's last seconds may hold the beginning of a manoeuvre that has no label.</summary>
    private const double OpenEnd = 8;

    /// <summary>The time in which a report could be false.</summary>
    public double Hours => Signals.Zip(Signals.Skip(1))
        .Where(pair => pair.Second.Time <= Signals[^1].Time - OpenEnd)
        .Sum(pair => Math.Min(pair.Second.Time - pair.First.Time, FeatureResampler.LongestGap)) / 3600;

    public static LabelledTrack Of(Track track) => new(track.Id, [.. track.Samples.Select(sample => sample.Signals)], []);

    /// <summary>The track cut into stretches of equal length.</summary>
    public IEnumerable<LabelledTrack> Parts(int count) => Signals.Chunk((Signals.Length + count - 1) / count)
        .Select(part => new LabelledTrack(Id, part, Array.FindAll(Labels, at => at.T >= part[0].Time && at.T <= part[^1].Time)));

    /// <summary>Whether a report at this time and to this side would be false.</summary>
    public bool IsOrdinary(double time, Side side) =>
        time <= Signals[^1].Time - OpenEnd
        && !Array.Exists(Labels, label => label.Side == side && Math.Abs(label.T - time) <= Reach);
}

/// <summary>Labels as CSV: `id`, `t`, `side` and, where a file holds both kinds, `kind`.</summary>
internal static class LabelFile
{
    public static void Write(TextWriter output, IEnumerable<LabelledTrack> tracks, ManoeuvreKind kind)
    {
        output.WriteLine("id,t,side,kind");
        foreach (var (id, label) in tracks.SelectMany(track => track.Labels.Select(label => (track.Id, label))))
        {
            output.WriteLine($"{Quoted(id)},{label.T:F2},{label.Side.Name()},{kind.Name()}");
        }
    }

    public static ILookup<string, Label> Read(string path, ManoeuvreKind wanted)
    {
        using var table = new CsvTable(path, "id", "t", "side");
        var (id, t, side, kind) = (table.Column("id"), table.Column("t"), table.Column("side"), table.Column("kind"));
        var labels = new List<(string Id, Label Label)>();
        while (table.Read())
        {
            var time = table.RequiredNumber(t, -TrackFile.LatestTime, TrackFile.LatestTime);
            var label = new Label(time, table.Text(side).ToLowerInvariant() switch
            {
                "left" => Side.Left,
                "right" => Side.Right,
                var other => throw table.Error($"side is \"{other}\"; write left or right"),
            });
            var named = table.Text(kind).ToLowerInvariant();
            if (named != "" && !ModelFile.KindNames.Contains(named))
            {
                throw table.Error($"kind is \"{named}\"; write {string.Join(" or ", ModelFile.KindNames)}");
            }

            if (named == "" || named == wanted.Name())
            {
                labels.Add((Unguarded(table.RequiredText(id)), label));
            }
        }

        return labels.Distinct().ToLookup(entry => entry.Id, entry => entry.Label);
    }

    // An apostrophe keeps a spreadsheet from running an id as a formula.
    private static string Quoted(string id) => id.All(char.IsAsciiLetterOrDigit)
        ? id
        : $"\"{(id is ['=' or '+' or '-' or '@', ..] ? "'" : "")}{id.Replace("\"", "\"\"")}\"";

    private static string Unguarded(string id) => id is ['\'', '=' or '+' or '-' or '@', ..] ? id[1..] : id;
}
