using Edge.Algorithms;

namespace Edge.Bench.Junctions;

/// <summary>What the drivers of a case do, in one line.</summary>
internal static class CaseText
{
    public static string Of(JunctionDrive own) => $"The own car {Doing(own)}";

    public static string Of(JunctionDrive own, JunctionDrive other) => $"{Of(own)}; the other {Doing(other)}";

    private static string Doing(JunctionDrive drive)
    {
        var slowing = drive.Pace.Slowing switch
        {
            null => "",
            { To: 0 } => $", stands for {drive.Pace.Wait:0.0} s",
            { To: var least } => $", slows to {least:0.0} m/s",
        };
        var way = drive.Passage.Turn.Turn switch
        {
            Side.Left => "turns left",
            Side.Right => "turns right",
            _ => "goes straight on",
        };
        return $"comes at {drive.Pace.Cruise:0.0} m/s{slowing} and {way}";
    }
}
