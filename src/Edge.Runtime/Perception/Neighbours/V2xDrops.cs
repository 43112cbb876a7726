using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>The reasons for which a packet is dropped, each counted in the `health` topic.</summary>
internal sealed class V2xDrops(LoopContext context)
{
    public Counter Malformed { get; } = context.Counter("v2x_malformed");

    /// <summary>Another service or version, a roadside unit, or a CAM without position, speed or heading.</summary>
    public Counter Unused { get; } = context.Counter("v2x_unused");

    public Counter Stale { get; } = context.Counter("v2x_stale");

    public Counter Replayed { get; } = context.Counter("v2x_replayed");

    public Counter Impossible { get; } = context.Counter("v2x_impossible");

    /// <summary>The table was full, and the newcomer or a more remote sender had to go.</summary>
    public Counter Crowded { get; } = context.Counter("v2x_crowded");

    /// <summary>More came in one cycle than it takes.</summary>
    public Counter Overflow { get; } = context.Counter("v2x_overflow");
}
