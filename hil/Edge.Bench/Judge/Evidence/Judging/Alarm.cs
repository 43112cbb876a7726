using Edge.Algorithms;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Cycle;

namespace Edge.Bench.Evidence;

/// <summary>A contender's buzzer.</summary>
/// <param name="Kind">As in the `alert` topic.</param>
internal readonly record struct Alarm(string Kind, Side Side = Side.None)
{
    /// <summary>When it began, on the drive's clock.</summary>
    public double Time { get; init; }

    /// <summary>Of a forward warning: whether the lead stands.</summary>
    public bool IsAtStanding { get; init; }

    /// <summary>In Edge's words.</summary>
    public string? Cause { get; init; }

    /// <summary>The own speed can be some per cent off, which makes a post seem to move.</summary>
    public static bool Stands(double leadSpeed, double ownSpeed) => leadSpeed < 1.5 + 0.1 * ownSpeed;
}

/// <summary>Makes the rules for one drive. It gets Edge's loop before the first cycle.</summary>
internal delegate IEnumerable<Rule> Rules(Loop loop);

/// <summary>A contender that needs no loop of its own: after each of Edge's cycles it looks at what the box then knows.</summary>
/// <param name="Kind">The only kind of warning that it gives; null where it gives several.</param>
/// <param name="Quiet">It must have been silent for this long to begin a new warning, s.</param>
/// <param name="Assess">Gives an alarm for as long as the danger lasts.</param>
internal sealed record Rule(Contender Contender, string? Kind, double Quiet, Func<World, Alarm?> Assess)
{
    /// <summary>A rule as it is named, and once more for each other setting of its threshold.</summary>
    public static IEnumerable<Rule> Swept(
        string name, string? kind, double usual, double[] others, Func<World, double, Alarm?> assess)
    {
        const double Quiet = 2;
        var plain = Contender.Plain(name);
        return others.Select(setting => new Rule(plain with { Setting = setting }, kind, Quiet, world => assess(world, setting)))
            .Prepend(new Rule(plain, kind, Quiet, world => assess(world, usual)));
    }
}
