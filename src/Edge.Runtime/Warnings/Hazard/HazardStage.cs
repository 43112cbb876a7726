using Edge.Algorithms;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>
/// Reports the own car's hazards as DENMs and keeps those of others. A car that drives the other way carries a report to the
/// traffic that is coming up to it, far beyond the radio's range.
/// </summary>
internal sealed class HazardStage(LoopContext context, HazardSettings settings) : IStage<World>
{
    /// <summary>Within which a hazard matters, m.</summary>
    public const double Radius = 1000;

    private const double RepeatPeriod = 0.5; // s
    private const double BrakingPeriod = 0.1; // s
    private const int LastingValidity = 60, BrakingValidity = 2, Cancellations = 5;
    private const byte EmergencyBrakeLight = 1;

    private readonly Topic _topic = context.Topic(
        "hazard",
        Field.Text("event", "raised or cleared by the own car; heard, or carried on, for the first time"),
        Field.Text("cause", "hard braking, end of a jam, standing car, …"),
        Field.Number("origin", "the station that raised it", 0),
        Field.Number("sender", "the station that it was heard from", 0),
        Field.Number("lat_deg", "of the hazard", 7),
        Field.Number("lon_deg", "of the hazard", 7));

    private readonly Counter _overflow = context.Counter("hazards_dropped");
    private OwnHazard _detector = new(settings.HardBraking);
    private Denm _own = new() { IsCancelled = true };
    private double _nextOwn;
    private int _cancellationsLeft;

    public void Run(World world)
    {
        world.Hazards.ForgetExpired(world.Utc);
        var isOn = world.Health.Configured.Has(Sensor.V2x) && world.Health.IsFresh(Sensor.Gnss);
        if (!isOn || world.Ego is not { HasSpeed: true, Pose: { HasHeading: true } pose })
        {
            return;
        }

        foreach (ref readonly var denm in world.V2x.Denms)
        {
            Keep(denm, pose, world);
        }

        if (settings.Send)
        {
            Report(_detector.Update(world), pose, world);
            Carry(pose, world);
        }
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _detector);
        state.Value(ref _own);
        state.Value(ref _nextOwn);
        state.Value(ref _cancellationsLeft);
    }

    private static double DistanceTo(in Denm denm, in GeoPose pose) =>
        new LocalFrame(pose.Front).ToLocal(new GeoPoint(denm.LatDeg, denm.LonDeg)).Length;

    /// <summary>In a full table the farthest event gives way.</summary>
    private void Keep(in Denm denm, in GeoPose pose, World world)
    {
        var table = world.Hazards;
        var index = table.IndexOf(denm.Action);
        if (denm.Action.Origin == world.V2x.Station || (index < 0 && !denm.HasPosition))
        {
            return;
        }

        if (index >= 0)
        {
            // A cancellation says little more than that. It is carried where its event would have been.
            ref var known = ref table.All[index];
            var newest = denm.IsCancelled ? known.Denm with { IsCancelled = true, ReferenceUtc = denm.ReferenceUtc } : denm;
            known = known with { Denm = newest, OnAirAt = world.Time };
            return;
        }

        _overflow.Add(table.IsFull ? 1 : 0);
        index = table.IsFull ? Farthest(table.All, pose, beyond: DistanceTo(denm, pose)) : table.Append();
        if (index >= 0)
        {
            table.All[index] = new KnownHazard(denm, world.Time);
            Write("heard", denm, world);
        }
    }

    private static int Farthest(ReadOnlySpan<KnownHazard> hazards, in GeoPose pose, double beyond)
    {
        var farthest = -1;
        for (var i = 0; i < hazards.Length; i++)
        {
            (farthest, beyond) = DistanceTo(hazards[i].Denm, pose) is var distance && distance > beyond
                ? (i, distance)
                : (farthest, beyond);
        }

        return farthest;
    }

    private void Report(DenmCause? cause, in GeoPose pose, World world)
    {
        var changed = cause is null ? !_own.IsCancelled : _own.IsCancelled || cause != _own.Cause;
        if (!changed && (world.Time < _nextOwn || (cause is null && _cancellationsLeft == 0)))
        {
            return;
        }

        var isBraking = (cause ?? _own.Cause) == DenmCause.DangerousSituation;
        _own = cause is not { } present
            ? _own with { IsCancelled = true, ReferenceUtc = changed ? world.Utc : _own.ReferenceUtc }
            : new Denm
            {
                Action = _own.IsCancelled ? world.V2x.NextAction() : _own.Action,
                StationType = StationType.PassengerCar,
                DetectionUtc = world.Utc,
                ReferenceUtc = world.Utc,
                Validity = isBraking ? BrakingValidity : LastingValidity,
                LatDeg = pose.Front.LatDeg,
                LonDeg = pose.Front.LonDeg,
                Radius = Radius,
                Direction = TrafficDirection.Upstream,
                Cause = present,
                SubCause = isBraking ? EmergencyBrakeLight : default,
                Speed = world.Ego.Speed,
                HeadingDeg = LocalFrame.HeadingDegOf(pose.Yaw),
            };
        _cancellationsLeft = cause is null ? _cancellationsLeft - 1 : Cancellations;
        _nextOwn = world.Time + (isBraking ? BrakingPeriod : RepeatPeriod) - Cadence.Period / 2;
        if (world.V2x.TrySend(_own) && changed)
        {
            Write(cause is null ? "cleared" : "raised", _own, world);
        }
    }

    /// <summary>
    /// A carrier repeats a report only while nobody else does, so many carriers load the channel no more than one.
    /// </summary>
    private void Carry(in GeoPose pose, World world)
    {
        foreach (ref var known in world.Hazards.All)
        {
            var isOncoming = known.Denm.HeadingDeg is { } heading && Portable.Cos(LocalFrame.YawOf(heading) - pose.Yaw) < 0;
            if (world.Time - known.OnAirAt > 1.5 * RepeatPeriod && (isOncoming || known.IsCarried)
                && DistanceTo(known.Denm, pose) < (known.Denm.Radius ?? Radius) && world.V2x.TrySend(known.Denm))
            {
                if (!known.IsCarried)
                {
                    Write("carried", known.Denm, world);
                }

                known = known with { OnAirAt = world.Time - RepeatPeriod / 2, IsCarried = true };
            }
        }
    }

    private void Write(string what, in Denm denm, World world) =>
        _topic.Row(world.Utc).Add(what).Add(HazardWarning.NameOf(denm.Cause))
            .Add(denm.Action.Origin).Add(what == "heard" ? denm.Station : (double?)null)
            .Add(denm.LatDeg).Add(denm.LonDeg).End();
}
