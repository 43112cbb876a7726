using Edge.Bench.Assess;

namespace Edge.Bench.Sumo;

/// <summary>
/// Turns floating car data into tracks, each given when its vehicle has left. A vehicle's lead is the nearest one on the
/// lanes that it is about to drive, so the reading runs some time ahead of the judging.
/// </summary>
internal sealed class FcdTracks(VehicleTypes types)
{
    /// <summary>Seconds. A lead on a lane that the follower reaches later than this is not seen.</summary>
    private const double ReadAhead = 30;

    private const double LongestGap = 200;

    private readonly Dictionary<string, Journey> _present = [];
    private readonly Queue<(double Time, List<Sighting> Sightings)> _waiting = [];
    private readonly PathCrossings _crossings = new();

    public IEnumerable<Track> Read(FcdReader source)
    {
        using var reader = source;
        foreach (var step in reader.Steps())
        {
            var vehicles = step.Vehicles.DistinctBy(vehicle => vehicle.Id);
            _waiting.Enqueue((step.Time, [.. vehicles.Select(vehicle => See(vehicle, step.Time))]));
            foreach (var track in JudgeUntil(step.Time - ReadAhead))
            {
                yield return track;
            }
        }

        foreach (var track in JudgeUntil(double.PositiveInfinity))
        {
            yield return track;
        }

        if (reader.Problem is { } problem)
        {
            throw problem;
        }
    }

    private Sighting See(FcdVehicle vehicle, double time)
    {
        var journey = _present.GetValueOrDefault(vehicle.Id)
            ?? (_present[vehicle.Id] = new Journey(vehicle.Id, types.SizeOf(vehicle.Type)));
        var (before, now) = (journey.Latest, journey.Add(vehicle, time));
        if (before is not null)
        {
            _crossings.Add(before.Value, now);
        }

        return now;
    }

    private IEnumerable<Track> JudgeUntil(double time)
    {
        while (_waiting.TryPeek(out var step) && step.Time <= time)
        {
            _waiting.Dequeue();
            _crossings.SettleUntil(step.Time);
            var byLane = step.Sightings.ToLookup(sighting => sighting.State.Lane);
            foreach (var sighting in step.Sightings)
            {
                var (journey, lead) = (sighting.Journey, LeadOf(sighting, byLane));
                journey.Samples.Add(new TrackSample(step.Time, sighting.State.Speed, null, lead?.Gap, lead?.State.Speed)
                {
                    LeadId = lead?.State.Id,
                });
                if (journey.Latest?.Time == step.Time)
                {
                    _present.Remove(journey.Id);
                    yield return new Track(journey.Id, journey.Samples) { Crossings = journey.Crossings };
                }
            }
        }
    }

    private static (double Gap, FcdVehicle State)? LeadOf(in Sighting follower, ILookup<string?, Sighting> byLane)
    {
        var lanes = follower.Journey.Lanes;
        (double Gap, FcdVehicle State)? lead = null;
        var farthest = follower.Driven + LongestGap;
        for (var visit = follower.Visit; visit < lanes.Count && lead is null && lanes[visit].Start < farthest; visit++)
        {
            if (visit > follower.Visit && lanes[visit].BySideways)
            {
                break;
            }

            foreach (var other in byLane[lanes[visit].Lane])
            {
                var ahead = lanes[visit].Start + other.State.LanePosition - follower.Driven;
                var gap = other.State.Lane is null
                    ? Journey.GapInLine(follower, other)
                    : ahead > 0 ? ahead - other.Journey.Size.Length : null;

                // One whose rear is still beside the follower is merging, not leading.
                if (other.Journey != follower.Journey && gap < (lead?.Gap ?? LongestGap) && (gap > 0 || visit == follower.Visit))
                {
                    lead = (gap.Value, other.State);
                }
            }
        }

        return lead;
    }
}
