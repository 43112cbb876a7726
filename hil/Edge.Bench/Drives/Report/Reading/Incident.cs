using Edge.Algorithms.Localization;

namespace Edge.Bench.Report;

/// <summary>An alert's onset or a bookmark.</summary>
internal sealed class Incident(int number, Row row, GeoPoint? place)
{
    public const string Bookmark = "bookmark", Fault = "fault";

    public Row Row => row;

    public double Time => row.Time;

    public GeoPoint? Place => place;

    /// <summary>As in the `alert` topic, or "bookmark".</summary>
    public string Kind { get; } = row.Topic == Bookmark ? Bookmark : row.Text("kind") ?? "unknown";

    /// <summary>One of "warning", "notice", "fault" and "bookmark".</summary>
    public string Grade => Kind is Bookmark or Fault ? Kind : row.Text("level") == "warning" ? "warning" : "notice";

    public Ink Ink => Grade switch { "warning" => Ink.Warning, "notice" => Ink.Notice, Fault => Ink.Third, _ => Ink.Good };

    public string? Side => row.Text("side");

    /// <summary>The words of the cause, without its numbers.</summary>
    public string Reason => row.Text("cause")?.Split(": ")[0] ?? (Kind == Bookmark ? "the driver pressed the button" : "");

    /// <summary>The cause's numbers. By custom the first decided, and "limit" is its threshold.</summary>
    public (string Name, double Value)[] Values => row.Named("values");

    public string Title =>
        Words.Sentence(Kind is Bookmark or Fault ? Kind : $"{Kind} {Grade}") + (Side is null ? "" : $", {Side}");

    /// <summary>The incident whose card shows this one: itself, the warning that a notice grew into, or none.</summary>
    public Incident? ShownBy { get; set; }

    public string? Anchor => ShownBy is null ? null : $"moment-{ShownBy.Number}";

    public int Number => number;

    public override string ToString() => $"{Axis.Clock(Time, tenths: true)}  {Title}";
}

internal static class Words
{
    /// <summary>From "lane_departure" to "Lane departure".</summary>
    public static string Sentence(string name) =>
        name is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest.Replace('_', ' ') : "";

    public static string Number(double value) => double.IsFinite(value) ? $"{value + 0.0:0.##}" : "–";
}
