namespace Edge.Bench.Evidence;

internal enum Role
{
    /// <summary>The box.</summary>
    Edge,

    /// <summary>The box at another `forward.sensitivity`.</summary>
    Sensitivity,

    /// <summary>A rule of a few lines, which the box has to beat.</summary>
    PlainRule,

    /// <summary>The box with one <see cref="Method"/> switched off.</summary>
    Without,
}

/// <summary>Whatever gives warnings and is scored for them.</summary>
/// <param name="Setting">Null as it is named; else the value of its threshold, for a point on its curve.</param>
internal sealed record Contender(Role Role, string Name, double? Setting = null)
{
    public static Contender Edge { get; } = new(Role.Edge, "Edge");

    public static Contender Plain(string name) => new(Role.PlainRule, name);

    /// <summary>The same one as it is named.</summary>
    public Contender Usual => this with { Setting = null };
}
