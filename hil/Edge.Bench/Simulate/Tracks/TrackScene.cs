using Edge.Bench.Simulation;

namespace Edge.Bench.Tracks;

/// <summary>
/// Recorded tracks as a scene. Its clock begins <paramref name="RunUp"/> before the own car's first row, and those who are
/// there by then are driven up to their first rows.
/// </summary>
/// <param name="Own">The car with the box.</param>
internal sealed record TrackScene(Site Site, RecordedTrack Own, double RunUp = TrackScene.UsualRunUp)
{
    public const double UsualRunUp = 2; // s: four times as long changes no figure beyond its noise

    // One whose rows begin this soon after the own car's was there from the start, s.
    private const double AlsoThere = 0.5;

    /// <summary>The file's time at the scene's 0.</summary>
    public double Zero => Own.Start - RunUp;

    /// <param name="ego">The own car's plan.</param>
    /// <param name="devices">Of each other motor vehicle.</param>
    public Scene Build(string name, VehiclePlan ego, IEnumerable<RecordedTrack> others, IReadOnlyList<DevicePlan> devices)
    {
        var own = Own.WithRunUp(Zero, Site.HasLanes);
        VehiclePlan PlanOf(RecordedTrack track) => new($"car {track.Id}")
        {
            Length = track.Length,
            Width = track.Width,
            Devices = track.HasMotor ? devices : [],
            Driver = null,
        };

        (VehiclePlan Plan, RecordedTrack Track)[] staged =
        [
            (ego with { Driver = null }, own.Shifted(-Zero)),
            .. others.Select(other => (PlanOf(other), WithRunUp(other, own).Shifted(-Zero))),
        ];
        return new Scene(name, Own.End - Zero)
        {
            Origin = Site.Origin,
            Road = Site.Road,
            EndsAtCrash = false,
            Vehicles = [staged[0].Plan],
            Sources = [() => new Replay(staged)],
        };
    }

    /// <summary>One whose made-up run-up would lead through the own car appears at its first row.</summary>
    private RecordedTrack WithRunUp(RecordedTrack other, RecordedTrack own)
    {
        var longer = other.Start <= Own.Start + AlsoThere ? other.WithRunUp(Zero, Site.HasLanes) : other;
        return Contact.Between(own, longer, until: other.Start - RecordedTrack.Period) is null ? longer : other;
    }

    /// <summary>Keeps each vehicle in the scene for as long as its track lasts, and the own car to the end.</summary>
    private sealed class Replay((VehiclePlan Plan, RecordedTrack Track)[] cast) : ITrafficSource
    {
        private readonly Vehicle?[] _vehicles = new Vehicle?[cast.Length];

        public void Step(Traffic traffic)
        {
            _vehicles[0] ??= traffic.Vehicles[0];
            for (var i = 0; i < cast.Length; i++)
            {
                var (plan, track) = cast[i];
                if (i == 0 || track.Covers(traffic.Time))
                {
                    var pose = track.At(traffic.Time);
                    (_vehicles[i] ??= traffic.Add(plan)).Place(pose.Position, pose.Yaw, pose.Speed);
                }
                else if (_vehicles[i] is { } gone)
                {
                    traffic.Remove(gone);
                    _vehicles[i] = null;
                }
            }
        }
    }
}
