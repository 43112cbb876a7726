using Edge.Algorithms.Numerics;
using Edge.Bench.Assess;

namespace Edge.Bench.Sumo;

/// <summary>
/// Finds where two vehicles' paths cross, and the post-encroachment time there: from the first one's rear leaving the
/// second one's lane of travel, until the second one's front enters the first one's.
/// </summary>
internal sealed class PathCrossings
{
    /// <summary>Longer ones are no encounter, s.</summary>
    private const double LongestPet = 10;

    /// <summary>How long a stretch of path is remembered: the first vehicle may be slow to leave, s.</summary>
    private const double Memory = 2 * LongestPet;

    /// <summary>Paths that meet at less than about 15° merge, and one vehicle then follows the other.</summary>
    private const double LeastSine = 0.25;

    /// <summary>The side of the squares by which stretches are found, m.</summary>
    private const double Square = 8;

    private readonly Dictionary<(long, long), Queue<Stretch>> _recent = [];
    private readonly Queue<Meeting> _unsettled = [];

    public void Add(in Sighting from, in Sighting to)
    {
        // Where lanes are known, paths cross only in junctions: the rest are bridges and lane changes.
        var changedLane = to.Visit != from.Visit;
        if (to.Driven <= from.Driven || (changedLane ? to.Journey.Lanes[to.Visit].BySideways : to.State.Lane is [not ':', ..]))
        {
            return;
        }

        var stretch = new Stretch(
            to.Journey, from.State.Front, to.State.Front - from.State.Front, from.Driven, to.Driven, to.Time)
        {
            Approach = to.Journey.Lanes.Take(from.Visit + 1).LastOrDefault(visit => visit.Lane is not [':', ..]).Lane,
        };
        var (a, b) = (SquareOf(from.State.Front), SquareOf(to.State.Front));
        for (var x = Math.Min(a.X, b.X); x <= Math.Max(a.X, b.X); x++)
        {
            for (var y = Math.Min(a.Y, b.Y); y <= Math.Max(a.Y, b.Y); y++)
            {
                Meet(stretch, (x, y));
            }
        }
    }

    /// <summary>Hands the crossings up to this time to the vehicles that came second. Later steps must have been read.</summary>
    public void SettleUntil(double time)
    {
        while (_unsettled.TryPeek(out var meeting) && meeting.Time <= time)
        {
            var (_, one, oneAt, other, otherAt) = _unsettled.Dequeue();
            var (first, firstAt, second, secondAt) = one.TimeAt(oneAt) > other.TimeAt(otherAt)
                ? (other, otherAt, one, oneAt)
                : (one, oneAt, other, otherAt);
            if (first.TimeAt(firstAt + second.Size.Width / 2 + first.Size.Length) is { } left
                && second.TimeAt(secondAt - first.Size.Width / 2) is { } entered && entered - left <= LongestPet)
            {
                second.Crossings.Add(new Crossing(entered, first.Id, Math.Max(0, entered - left)));
            }
        }
    }

    private static (long X, long Y) SquareOf(Vec2 point) =>
        ((long)Math.Floor(point.X / Square), (long)Math.Floor(point.Y / Square));

    private void Meet(in Stretch stretch, (long, long) square)
    {
        var others = _recent.GetValueOrDefault(square) ?? (_recent[square] = []);
        while (others.TryPeek(out var oldest) && oldest.Time < stretch.Time - Memory)
        {
            others.Dequeue();
        }

        foreach (var other in others)
        {
            var (turn, between) = (stretch.Span.Cross(other.Span), other.Start - stretch.Start);
            var (share, otherShare) = (between.Cross(other.Span) / turn, between.Cross(stretch.Span) / turn);
            if (share is >= 0 and < 1 && otherShare is >= 0 and < 1 && other.Journey != stretch.Journey
                && (stretch.Approach is null || stretch.Approach != other.Approach)
                && Math.Abs(turn) > LeastSine * stretch.Span.Length * other.Span.Length
                && SquareOf(stretch.Start + stretch.Span * share) == square)
            {
                _unsettled.Enqueue(new Meeting(
                    stretch.Time, other.Journey, other.DrivenAt(otherShare), stretch.Journey, stretch.DrivenAt(share)));
            }
        }

        others.Enqueue(stretch);
    }

    private readonly record struct Stretch(Journey Journey, Vec2 Start, Vec2 Span, double From, double To, double Time)
    {
        /// <summary>The lane that it came into the junction from. Paths from the same one part, and do not cross.</summary>
        public string? Approach { get; init; }

        public double DrivenAt(double share) => From + (To - From) * share;
    }

    private sealed record Meeting(double Time, Journey One, double OneAt, Journey Other, double OtherAt);
}
