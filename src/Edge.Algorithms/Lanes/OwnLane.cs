using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Lanes;

/// <summary>One of the own lane's lines. The default is no line.</summary>
/// <param name="Slant">Its distance to the right of the camera, in camera heights.</param>
/// <param name="FarDrop">The drop below the horizon of its farthest paint.</param>
internal readonly record struct SeenLine(LineType Type, double Slant, double FarDrop, double Confidence)
{
    public bool IsSeen => Type != LineType.None;
}

/// <summary>The own lane in one picture.</summary>
internal readonly record struct OwnLane(RoadShape Shape, SeenLine Left, SeenLine Right)
{
    /// <summary>A line that is less certain than this is not reported.</summary>
    public const double LeastConfidence = 0.5;

    private const double EvenEvidence = 3.2, AmpleEvidence = 25;

    /// <summary>Whether lines, or a line and a kerb, were seen to meet. One line alone hardly tells the horizon.</summary>
    public bool HasHorizon { get; private init; }

    /// <summary>From <see cref="FarLane"/>.</summary>
    public FarPaint Far { get; init; }

    public bool HasBoth => Left.IsSeen && Right.IsSeen;

    public bool HasAny => Left.IsSeen || Right.IsSeen;

    /// <summary>Picks the pair of lines, or else the one line, that best bounds a lane with the camera in it.</summary>
    /// <param name="height">Of the camera, m; a rough value will do.</param>
    /// <param name="before">The lane in the frame before, whose lines need less evidence.</param>
    public static OwnLane Choose(RoadFit road, double height, in OwnLane before)
    {
        var (best, bestScore) = (new OwnLane(road.Shape, default, default), 0.0);
        foreach (ref readonly var line in road.Lines)
        {
            // No second line vouches for this one's perspective, and a sharp enough bend passes through any few specks.
            var likeness = line.Evidence > 0 ? Ramp.Of(line.Taper, 0, 0.5) * (0.3 + 0.3 * Ramp.Of(road.BendSurprise, 3, 0.5)) : 0;
            var alone = Judge(line, before, likeness * Ramp.Of(Math.Abs(line.Slant) * height, 3.6, 2.6), height, leastCover: 1.2);
            var aloneScore = alone.Confidence - 0.1 * Math.Abs(line.Slant) * height;
            if (alone.IsSeen && aloneScore > bestScore)
            {
                bestScore = aloneScore;
                best = line.Slant < 0 ? new(road.Shape, alone, default) : new(road.Shape, default, alone);
            }

            foreach (ref readonly var other in line.Slant < 0 ? road.Lines : [])
            {
                var width = (other.Slant - line.Slant) * height;
                var fit = other.Slant < 0 ? 0 : Ramp.Of(width, 2.0, 2.5) * Ramp.Of(width, 5.6, 4.8);
                var pair = new OwnLane(road.Shape, Judge(line, before, fit, height), Judge(other, before, fit, height));

                // Of two good lines on one side, the nearer bounds the lane.
                var score = (pair.Left.Confidence + pair.Right.Confidence) * (0.8 + 0.2 * fit) - 0.1 * width;
                (best, bestScore) = pair.HasBoth && score > bestScore ? (pair, score) : (best, bestScore);
            }
        }

        var opening = 0.0;
        foreach (ref readonly var line in road.Lines)
        {
            var own = best.Left.IsSeen ? best.Left : best.Right;
            opening = line.Evidence > EvenEvidence && own.IsSeen ? Math.Max(opening, Math.Abs(line.Slant - own.Slant)) : opening;
        }

        return best with { HasHorizon = best.HasBoth || opening > RoadFit.LeastLaneWidth };
    }

    private static SeenLine Judge(
        in FittedLine line, in OwnLane before, double plausibility, double height, double leastCover = 0.4)
    {
        var known = Math.Max(Continuity(line, before.Left), Continuity(line, before.Right));

        // Straight ahead stand arrows, the edges of cars and the reflections of their lamps, all of them short.
        var extent = Ramp.Of(line.Covered, leastCover, 1.5 * leastCover);
        var placed = Math.Max(Math.Max(known, extent), Ramp.Of(Math.Abs(line.Slant) * height, 0.5, 1.1));
        var paint = Ramp.Of(line.Paintedness, 0.45, 0.85) * Ramp.Of(line.PaintWidth * height, 0.36, 0.22);

        // Length cannot make up for looking wrong, so evidence saturates.
        var evidence = line.Evidence * AmpleEvidence / (line.Evidence + AmpleEvidence);
        var odds = evidence * paint * plausibility * placed * (1 + known) / EvenEvidence;
        var confidence = odds * odds / (1 + odds * odds);
        return confidence >= LeastConfidence && line.Covered > 0
            ? new(TypeOf(line), line.Slant, line.FarDrop, confidence)
            : default;
    }

    private static double Continuity(in FittedLine line, in SeenLine before) =>
        before.Confidence * Ramp.Within(line.Slant - before.Slant, 0.2);

    private static LineType TypeOf(in FittedLine line)
    {
        var range = Portable.Log(line.NearDrop / line.FarDrop);
        return line.Covered < 0.55 * range
            ? LineType.Dashed
            : line.Covered > 0.7 * range && range > 1 ? LineType.Solid : LineType.Unknown;
    }
}
