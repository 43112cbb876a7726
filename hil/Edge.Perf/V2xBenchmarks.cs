using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;

namespace Edge.Perf;

/// <summary>Decoding a CAM, and one cycle of the neighbour stage in dense traffic and in a flood.</summary>
internal static class V2xBenchmarks
{
    private const double Utc = 1_790_000_000;

    private static readonly GeoPoint Here = new(48.41, 15.6);

    public static void Run(Figures figures)
    {
        var packet = V2xPacket.Encode(CamReading.ToCam(Car(1, new SeededRandom(1)), Utc), Utc, new byte[V2xPacket.MaxEncoded])
            .ToArray();
        figures.Add("v2x.decode", Timing.Microseconds(() => Timing.Sink += (int)V2xPacket.Decode(packet, out _)), "µs");
        figures.Add("v2x.cycle_32_senders", CycleMicroseconds(senders: 32, cyclesApart: 5), "µs", budget: 60);
        figures.Add("v2x.cycle_flood", CycleMicroseconds(senders: 1000, cyclesApart: 10), "µs", budget: 600);
    }

    private static double CycleMicroseconds(int senders, int cyclesApart)
    {
        var (random, frame) = (new SeededRandom(1), new LocalFrame(Here));
        var cars = Enumerable.Range(1, senders).Select(station => Car((uint)station, random)).ToArray();
        var buffer = new byte[V2xPacket.MaxEncoded];
        var batches = Enumerable.Range(0, 200).Select(cycle =>
        {
            var (batch, time) = (new PacketBatch(16 << 10), cycle * Cadence.Period);
            batch.Begin(cycle * Cadence.PeriodNs);
            for (var i = cycle % cyclesApart; i < senders; i += cyclesApart)
            {
                var cam = CamReading.ToCam(cars[i].After(time, frame), Utc + time);
                batch.TryAdd(new Packet(Port.V2x, 0, batch.TimeNs, V2xPacket.Encode(cam, Utc + time, buffer)));
            }

            return batch;
        }).ToArray();

        var setup = new LoopSetup(new SetupChoice(SensorSet.Of(Sensor.Gnss, Sensor.V2x)));
        return Timing.Microseconds(() => Drive(setup, batches)) / batches.Length;
    }

    private static void Drive(LoopSetup setup, PacketBatch[] batches)
    {
        var context = new LoopContext(setup.Files);
        var stage = new NeighbourStage(context, setup.Settings.V2x);
        var fusion = new FusionStage(context);
        var world = new World(setup.Vehicle.Geometry, setup.Sensors)
        {
            UtcOffsetNs = (long)Utc * 1_000_000_000,
            Ego = new Ego { Pose = new GeoPose(Here, Here, Yaw: 0, Covariance2.FromSigmas(1, 1), YawSigma: 0.01) },
        };
        foreach (var batch in batches)
        {
            world.BeginCycle(batch.TimeNs);
            context.Outputs.Begin(batch.TimeNs);
            world.Health.Heard(Sensor.Gnss);
            foreach (var packet in batch)
            {
                stage.Receive(packet, world);
            }

            stage.Run(world);
            fusion.Run(world);
            Timing.Sink += world.V2x.Neighbours.Length;
        }
    }

    private static Neighbour Car(uint station, SeededRandom random) => new()
    {
        Station = station,
        Front = new LocalFrame(Here).ToGeo(new Vec2(random.Uniform(-300, 300), random.Uniform(-300, 300))),
        Covariance = Covariance2.FromSigmas(1, 1),
        Yaw = random.Uniform(-Math.PI, Math.PI),
        Speed = random.Uniform(0, 20),
        Length = 4.5,
        Width = 1.8,
    };
}
