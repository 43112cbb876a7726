using Edge.Algorithms;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Tracking;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>Sends the own car's CAMs, and the DENMs that earlier stages handed in.</summary>
internal sealed class Beacon(LoopContext context, V2xSettings settings) : IStage<World>
{
    private readonly byte[] _packet = new byte[V2xPacket.MaxEncoded];
    private CamTrigger _trigger = new();
    private ushort _broadcasts;

    public void Run(World world)
    {
        if (world is { V2x: { CanSend: true, Station: { } station }, Ego.Pose: { } pose })
        {
            if (settings.SendCams)
            {
                SendCam(world, pose, station);
            }

            var (front, heading) = (pose.Front, LocalFrame.HeadingDegOf(pose.Yaw));
            var source = new PositionVector(
                station, StationType.PassengerCar, world.Utc, front.LatDeg, front.LonDeg, world.Ego.Speed, heading);
            foreach (ref readonly var denm in world.V2x.Outbox.Items)
            {
                context.Outputs.Send(
                    Port.V2x, V2xPacket.Encode(denm with { Station = station }, source, _broadcasts++, _packet));
            }
        }

        world.V2x.Outbox.Count = 0;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _trigger);
        state.Value(ref _broadcasts);
    }

    private void SendCam(World world, GeoPose pose, uint station)
    {
        var ego = world.Ego;
        var car = new Neighbour
        {
            Station = station,
            Front = pose.Front,
            Covariance = pose.Covariance,
            Yaw = pose.Yaw,
            Speed = ego.Speed,
            Accel = ego.Accel,
            YawRate = ego.YawRate,
            Length = world.Vehicle.Length,
            Width = world.Vehicle.Width,
            Indicator = ego.Indicator,
        };
        if (_trigger.Poll(car, world.Time, world.Utc) is { } cam)
        {
            cam = cam with
            {
                HeadingDeg = pose.HasHeading ? cam.HeadingDeg : null,
                Speed = ego.HasSpeed ? cam.Speed : null,
                Accel = ego.HasSpeed ? cam.Accel : null,
                YawRateDeg = ego.HasYawRate ? cam.YawRateDeg : null,
                BrakePressed = ego.BrakePressed,
            };
            context.Outputs.Send(Port.V2x, V2xPacket.Encode(cam, world.Utc, _packet));
        }
    }
}
