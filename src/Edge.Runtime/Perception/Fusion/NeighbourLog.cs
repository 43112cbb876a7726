using Edge.Algorithms;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>Writes the `neighbours` topic: the four that matter most at 5 Hz, the others at 1 Hz.</summary>
internal sealed class NeighbourLog(LoopContext context)
{
    private const int Foremost = 4;

    private readonly Topic _topic = context.Topic(
        "neighbours",
        Field.Number("id", "negative; stays the same when the station ID changes", 0),
        Field.Number("station", "its V2X station ID", 0),
        Field.Number("lat_deg", "of the middle of its front, moved forward to t", 7),
        Field.Number("lon_deg", "of the middle of its front, moved forward to t", 7),
        Field.Number("heading_deg", "clockwise from north", 1),
        Field.Number("speed", "m/s", 1),
        Field.Number("position_sigma", "m; the root of the expected squared error", 1),
        Field.Number("silence", "s since the state in its last CAM", 2),
        Field.Text("indicator", "left, right or null"),
        Field.Number("radar_id", "the radar object that it is fused with, or null", 0),
        Field.Number("object_id", "its id in `objects`; null while the own heading is unknown", 0));

    /// <summary>The id sets the phase, so that the rows spread over the cycles.</summary>
    public static bool IsDue(World world, int rank) =>
        (world.Cycle - world.V2x.Neighbours[rank].Id) % (Cadence.CyclesPerSecond / (rank < Foremost ? 5 : 1)) == 0;

    /// <param name="track">What the neighbour became.</param>
    public void Write(World world, int rank, in TrackedObject? track)
    {
        ref readonly var neighbour = ref world.V2x.Neighbours[rank];
        _topic.Row(world.Utc).Add(neighbour.Id).Add(neighbour.Station)
            .Add(neighbour.Front.LatDeg).Add(neighbour.Front.LonDeg)
            .Add(LocalFrame.HeadingDegOf(neighbour.Yaw)).Add(neighbour.Speed)
            .Add(Math.Sqrt(neighbour.Covariance.XX + neighbour.Covariance.YY)).Add(neighbour.Silence)
            .Add(neighbour.Indicator.Name()).Add(track is { RadarId: not 0 } ? track.Value.RadarId : null).Add(track?.Id).End();
    }
}
