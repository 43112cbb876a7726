using Edge.Algorithms.Numerics;

namespace Edge.Bench.Junctions;

/// <summary>One of two cars that meet: its drive, and where that is in the other's way.</summary>
internal sealed record Party(JunctionDrive Drive, ConflictZone Zone)
{
    /// <summary>By how much its drive is put off, so that the times of both parties are on one clock; s.</summary>
    public double Delay { get; init; }

    public double Arrives => Delay + Drive.Arrival;

    public double Enters => Delay + Drive.Trace.TimeAt(Zone.Enter);

    public double Leaves => Delay + Drive.Trace.TimeAt(Zone.Exit + Drive.Length);

    public Party Later(double time) => this with { Delay = Delay + time };
}

/// <summary>Two drives, shifted in time against each other.</summary>
/// <param name="Minor">The car that should let the other pass.</param>
internal sealed record Meeting(Party Minor, Party Major)
{
    private const double ShortestGap = 0.5; // s from one car's leaving the zone to the next's entering: people move off early
    private const double LongestGap = 2; // s
    private const double LongestLookAhead = 2; // s: a driver who has slowed waits for a car that is this far from the zone
    private const double LongestHeadStart = 3; // s: cars that reach an all-way stop further apart do not meet

    /// <summary>Both are in the zone at some time. Whether they touch is yet to be seen.</summary>
    public static Meeting Colliding(Party minor, Party major, SeededRandom random)
    {
        var entry = random.Uniform(minor.Enters - (major.Leaves - major.Enters), minor.Leaves);
        return new Meeting(minor, major.Later(entry - major.Enters));
    }

    /// <summary>The major car comes between when the other would have, had it not braked, and just after it is slowest.</summary>
    public static Meeting GivingWay(Party minor, Party major, SeededRandom random)
    {
        var entry = random.Uniform(minor.Drive.UnbrakedTimeAt(minor.Zone.Enter), minor.Arrives + LongestLookAhead);
        return Waiting(minor, major.Later(entry - major.Enters), random);
    }

    /// <summary>The major car is the first at its stop sign.</summary>
    public static Meeting InTurn(Party minor, Party major, SeededRandom random) =>
        Waiting(minor, major.Later(minor.Arrives - major.Arrives - random.Uniform(0, LongestHeadStart)), random);

    private static Meeting Waiting(Party minor, Party major, SeededRandom random)
    {
        var clear = major.Leaves + random.Uniform(ShortestGap, LongestGap);
        return new Meeting(minor with { Drive = minor.Drive.NotBefore(minor.Zone.Enter, clear - minor.Delay) }, major);
    }
}
