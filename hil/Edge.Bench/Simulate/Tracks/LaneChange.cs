using Edge.Algorithms;

namespace Edge.Bench.Tracks;

/// <param name="T">When the car's centre crosses the line.</param>
/// <param name="Into">The new lane.</param>
internal readonly record struct LaneChange(double T, Side Side, int Into)
{
    // Tracks from video are some decimetres off, so a car has changed lanes only once it is this far past the line, m.
    private const double Past = 0.3;

    /// <summary>None where the lanes are not known.</summary>
    public static IEnumerable<LaneChange> Of(RecordedTrack track, Site site)
    {
        var (lane, lastInLane) = (site.LaneAt(track.Poses[0].Position.Y), track.Start);
        foreach (var (time, (_, y), _, _) in track.Poses)
        {
            var now = site.LaneAt(y);
            var side = now > lane ? Side.Left : Side.Right;
            if (now != lane && site.LaneAt(y - (int)side * Past) == now)
            {
                if (now >= 1 && now <= site.Lanes)
                {
                    yield return new LaneChange(lastInLane, side, now);
                }

                lane = now;
            }

            lastInLane = now == lane ? time : lastInLane;
        }
    }
}
