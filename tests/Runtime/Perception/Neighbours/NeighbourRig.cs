using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;
using Edge.Tests.Drivers.V2x;

namespace Edge.Tests.Runtime.Neighbours;

/// <summary>
/// The V2X stages and the fusion alone, in a car that faces north and knows where it is. Places are metres east and north.
/// </summary>
internal sealed class NeighbourRig
{
    public static readonly LocalFrame Frame = new(new GeoPoint(48.41, 15.6));

    private readonly byte[] _buffer = new byte[V2xPacket.MaxEncoded];
    private readonly PacketBatch _inputs = new();
    private readonly FusionStage _fusion;

    public NeighbourRig(string settings = "")
    {
        var files = new SetupFiles();
        files.Provide("edge.toml", System.Text.Encoding.UTF8.GetBytes($"[v2x]\n{settings}"));
        var setup = new LoopSetup(new SetupChoice(SensorSet.Of(Sensor.Gnss, Sensor.V2x), "edge.toml"), files);
        Context = new LoopContext(setup.Files);
        World = setup.NewWorld();
        World.UtcOffsetNs = (long)Samples.Utc * 1_000_000_000;
        Stage = new NeighbourStage(Context, setup.Settings.V2x);
        Beacon = new Beacon(Context, setup.Settings.V2x);
        _fusion = new FusionStage(Context);
    }

    public LoopContext Context { get; }

    public World World { get; }

    public NeighbourStage Stage { get; }

    public Beacon Beacon { get; }

    /// <summary>Of the next cycle, s.</summary>
    public double Time => (World.Cycle + 1) * Cadence.Period;

    public double OwnSpeed { get; set; }

    public bool HasFix { get; set; } = true;

    public TrackedObject[] Echoes { get; set; } = [];

    /// <summary>Runs between the two stages, where the hazard functions do.</summary>
    public Action Between { get; set; }

    public Neighbour[] Neighbours => World.V2x.Neighbours.ToArray();

    public long this[string counter] => Context.Counter($"v2x_{counter}").Value;

    /// <summary>The CAM at <paramref name="time"/> of a car that was at <paramref name="start"/> at time 0.</summary>
    public static Cam Car(uint station, Vec2 start, Vec2 velocity, double time)
    {
        var place = Frame.ToGeo(start + velocity * time);
        return new Cam
        {
            Station = station,
            StationType = StationType.PassengerCar,
            Stamp = ItsTime.Stamp(Samples.Utc + time),
            LatDeg = place.LatDeg,
            LonDeg = place.LonDeg,
            Confidence = new ConfidenceEllipse(2.45, 2.45, 0),
            HeadingDeg = 90 - double.RadiansToDegrees(Math.Atan2(velocity.Y, velocity.X)),
            Speed = velocity.Length,
            Length = 4,
            Width = 2,
        };
    }

    public void Hear(in Cam cam) => Hear(V2xPacket.Encode(cam, Samples.Utc, _buffer));

    public void Hear(ReadOnlySpan<byte> packet) => _inputs.TryAdd(new Packet(Port.V2x, 0, _inputs.TimeNs, packet));

    public void Step()
    {
        World.BeginCycle(_inputs.TimeNs);
        Context.Outputs.Begin(_inputs.TimeNs);
        foreach (var packet in _inputs)
        {
            Stage.Receive(packet, World);
        }

        Sense();
        Stage.Run(World);
        _fusion.Run(World);
        Between?.Invoke();
        Beacon.Run(World);
        _inputs.Begin(_inputs.TimeNs + Cadence.PeriodNs);
    }

    /// <summary>Runs for some seconds, and calls <paramref name="send"/> with the time ten times a second.</summary>
    public void Run(double duration, Action<double> send = null)
    {
        for (var left = Math.Round(duration / Cadence.Period); left > 0; left--)
        {
            if ((World.Cycle + 1) % 5 == 0)
            {
                send?.Invoke(Time);
            }

            Step();
        }
    }

    private void Sense()
    {
        var front = Frame.ToGeo(new Vec2(0, OwnSpeed * World.Time));
        World.Ego = new Ego
        {
            HasSpeed = true,
            Speed = OwnSpeed,
            Pose = new GeoPose(front, front, Math.PI / 2, Covariance2.FromSigmas(1, 0.5), YawSigma: 0.01),
        };
        if (HasFix)
        {
            World.Health.Heard(Sensor.Gnss);
        }

        World.Seen.Count = 0;
        foreach (var echo in Echoes)
        {
            World.Seen.TryAdd(echo);
        }
    }
}
