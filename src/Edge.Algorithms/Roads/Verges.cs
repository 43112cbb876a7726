namespace Edge.Algorithms.Roads;

/// <summary>
/// How far from the own lane the nearest things stand on each side. Posts, rails and parked cars come in rows, so those
/// further on show where the road goes.
/// </summary>
internal struct Verges()
{
    private const double Memory = 120; // m: more than the spacing of posts
    private const double Nearest = 1.5; // m: anything nearer to the lane's middle is on the road
    private const double Farthest = 9; // m: anything further off follows no road

    private Row _left = new(0, double.PositiveInfinity), _right = new(0, double.PositiveInfinity);

    /// <summary>Of the last thing in either row, from the own front; m.</summary>
    public double LastAlong { get; private set; }

    public void Drive(double distance)
    {
        LastAlong -= distance;
        _left = _left with { Since = _left.Since + distance };
        _right = _right with { Since = _right.Since + distance };
    }

    /// <summary>Takes something that stands so near that the road there is known.</summary>
    public void Pass(in RoadPoint place)
    {
        var offset = place.Offset;
        ref var row = ref offset > 0 ? ref _left : ref _right;
        var isNearest = row.Since > 0 || Math.Abs(offset) < Math.Abs(row.Offset);
        if (isNearest && Math.Abs(offset) is > Nearest and < Farthest)
        {
            row = new Row(offset, 0);
            LastAlong = Math.Max(LastAlong, place.Along);
        }
    }

    /// <summary>Of the verges that are known, from none to two; m, left positive.</summary>
    public readonly ReadOnlySpan<double> Offsets(Span<double> room)
    {
        var count = 0;
        foreach (var row in (ReadOnlySpan<Row>)[_left, _right])
        {
            if (row.Since < Memory)
            {
                room[count++] = row.Offset;
            }
        }

        return room[..count];
    }

    /// <param name="Since">Driven since it was last seen, m.</param>
    private readonly record struct Row(double Offset, double Since);
}
