using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Bench.Simulation;
using Edge.Drivers.V2x;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Bench.Radio;

/// <summary>The on-board unit of a vehicle without a box. Its first station ID is the vehicle's number.</summary>
internal sealed class CamSender(Mount mount, RadioModel model, Air air) : IDevice
{
    private const double HeadingNoise = 0.5 * Portable.RadiansPerDegree, AccelNoise = 0.1, LongestCar = 8;
    private const double PhantomRate = 5, PhantomSpread = 300;
    private const uint IdStride = 1_000_000, FirstPhantom = 3_000_000_000;

    private readonly GnssError _error = new(model.Error.Drift, model.Error.DriftTime, mount.Random);
    private readonly byte[] _packet = new byte[V2xPacket.MaxEncoded];
    private readonly Ticker _phantomTurns = mount.Every(1 / (PhantomRate * Math.Max(model.Phantoms, 1)));
    private readonly (Vec2 Start, Vec2 Velocity)[] _phantoms =
    [
        .. Enumerable.Range(0, model.Phantoms).Select(_ => (
            mount.Vehicle.Position
                + Vec2.FromAngle(mount.Random.Uniform(0, Math.Tau)) * (PhantomSpread * Math.Sqrt(mount.Random.Uniform())),
            Vec2.FromAngle(mount.Random.Uniform(0, Math.Tau)) * mount.Random.Uniform(0, 20))),
    ];

    private CamTrigger _trigger = new();
    private int _nextPhantom;

    private double Utc => mount.Traffic.UtcNs * 1e-9 + model.ClockOffset;

    public void Step()
    {
        var vehicle = mount.Vehicle;
        var state = Measure(vehicle);
        if (_trigger.Poll(state, mount.Traffic.Time, Utc) is { } cam)
        {
            var type = vehicle.Length > LongestCar ? StationType.HeavyTruck : cam.StationType;
            Send(cam with { BrakePressed = vehicle.Braking, StationType = type });
        }

        for (; _phantoms.Length > 0 && _phantomTurns.Due(out _); _nextPhantom = (_nextPhantom + 1) % _phantoms.Length)
        {
            var (start, velocity) = _phantoms[_nextPhantom];
            var front = mount.Traffic.Frame.ToGeo(start + velocity * mount.Traffic.Time);
            var station = FirstPhantom + (uint)_nextPhantom;
            Send(CamReading.ToCam(
                state with { Station = station, Front = front, Yaw = velocity.Angle, Speed = velocity.Length }, Utc));
        }
    }

    private Neighbour Measure(Vehicle vehicle)
    {
        var (random, error) = (mount.Random, model.Error);
        var offset = error.Bias + _error.After(Traffic.Step) + new Vec2(random.Normal(error.Noise), random.Normal(error.Noise));
        return new Neighbour
        {
            Station = (uint)vehicle.Id + IdStride * (uint)(mount.Traffic.Time / model.IdPeriod),
            Front = mount.Traffic.Frame.ToGeo(vehicle.Front + offset),
            Covariance = Covariance2.FromSigmas(error.Drift, error.Drift) + Covariance2.FromSigmas(error.Noise, error.Noise),
            Yaw = vehicle.Yaw + random.Normal(HeadingNoise),
            Speed = vehicle.Speed > 0 ? Math.Max(vehicle.Speed + random.Normal(error.SpeedNoise), 0) : 0,
            Accel = vehicle.Speed > 0 ? vehicle.Accel + random.Normal(AccelNoise) : 0,
            YawRate = vehicle.YawRate,
            Length = vehicle.Length,
            Width = vehicle.Width,
            Indicator = vehicle.Indicator,
        };
    }

    private void Send(in Cam cam) => air.Broadcast(mount.Vehicle, Port.V2x, V2xPacket.Encode(cam, Utc, _packet));
}
