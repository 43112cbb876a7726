using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Bench.Simulation;

/// <summary>The errors of the car's own sensors. The biases are those of a real RAV4; noises are deviations.</summary>
internal sealed record ChassisModel
{
    public double SpeedScale { get; init; } = 0.992;

    public double SpeedNoise { get; init; } = 0.03;

    public double YawBiasDeg { get; init; } = -0.44;

    public double YawNoiseDeg { get; init; } = 0.15;

    public double AccelNoise { get; init; } = 0.15;

    public static ChassisModel Read(TomlSection section, ChassisModel usual) => new()
    {
        SpeedScale = section.Number("speed_scale", usual.SpeedScale, 0.8, 1.2),
        SpeedNoise = section.Number("speed_noise", usual.SpeedNoise, 0, 2),
        YawBiasDeg = section.Number("yaw_bias_deg", usual.YawBiasDeg, -10, 10),
        YawNoiseDeg = section.Number("yaw_noise_deg", usual.YawNoiseDeg, 0, 10),
        AccelNoise = section.Number("accel_noise", usual.AccelNoise, 0, 5),
    };

    public DevicePlan Plan() => new("can", SensorSet.Of(Sensor.Can), mount => new ChassisBus(mount, this));
}

/// <summary>The powertrain bus of a 2017 Toyota RAV4, at the real car's rates.</summary>
internal sealed class ChassisBus(Mount mount, ChassisModel model) : IDevice
{
    private const byte Bus = 0;
    private const uint Kinematics = 36, SteerAngleSensor = 37, WheelSpeeds = 170, BrakeModule = 548, BlinkersState = 1556;
    private const double HalfTrack = 0.78, KmhPerMps = 3.6;

    private readonly Vehicle _car = mount.Vehicle;
    private readonly Ticker _motion = mount.Every(0.012), _brake = mount.Every(0.024), _blinkers = mount.Every(10);
    private Side _indicated;

    public void Step()
    {
        while (_motion.Due(out var delay))
        {
            SendKinematics(delay);
            SendSteering(delay);
            SendWheelSpeeds(delay);
        }

        while (_brake.Due(out var delay))
        {
            var frame = new ToyotaFrame(BrakeModule);
            frame.Put(5, 1, _car.Braking ? 1 : 0);
            frame.Send(mount, Bus, delay, checksum: false);
        }

        // The real car sends the indicator when it changes, and otherwise seldom.
        if (_blinkers.Due(out _) || _car.Indicator != _indicated)
        {
            var frame = new ToyotaFrame(BlinkersState);
            frame.Put(29, 2, (_indicated = _car.Indicator) switch { Side.Left => 1, Side.Right => 2, _ => 3 });
            frame.Send(mount, Bus, 0);
        }
    }

    private void SendKinematics(double delay)
    {
        var frame = new ToyotaFrame(Kinematics);
        var yawRate = _car.YawRate / Portable.RadiansPerDegree + model.YawBiasDeg + mount.Random.Normal(model.YawNoiseDeg);
        frame.Put(1, 10, yawRate, 0.244, -125);
        frame.Put(17, 10, -_car.Accel + mount.Random.Normal(model.AccelNoise), 0.03589, -18.375);
        frame.Put(33, 10, _car.YawRate * _car.Speed, 0.03589, -18.375);
        frame.Send(mount, Bus, delay);
    }

    private void SendSteering(double delay)
    {
        var frame = new ToyotaFrame(SteerAngleSensor);
        var coarse = Math.Round(_car.SteeringDeg / 1.5) * 1.5;
        frame.Put(3, 12, coarse, 1.5, signed: true);
        frame.Put(39, 4, _car.SteeringDeg - coarse, 0.1, signed: true);
        frame.Send(mount, Bus, delay);
    }

    private void SendWheelSpeeds(double delay)
    {
        var frame = new ToyotaFrame(WheelSpeeds);
        var speed = _car.Speed > 0 ? _car.Speed + _car.Accel * delay + mount.Random.Normal(model.SpeedNoise) : 0;
        for (var wheel = 0; wheel < 4; wheel++)
        {
            // Front right, front left, rear right, rear left.
            var own = speed + (wheel % 2 == 0 ? HalfTrack : -HalfTrack) * _car.YawRate;
            frame.Put(7 + 16 * wheel, 16, Math.Max(0, own) * model.SpeedScale * KmhPerMps, 0.01, -67.67);
        }

        frame.Send(mount, Bus, delay, checksum: false);
    }
}
