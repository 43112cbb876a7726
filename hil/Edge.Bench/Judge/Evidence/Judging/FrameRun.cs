using Edge.Bench.Simulation;
using Edge.Drivers.Linux;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Recording;

namespace Edge.Bench.Evidence;

/// <summary>A CAN frame as the loop takes it.</summary>
internal readonly record struct TimedFrame(long TimeNs, byte Bus, byte[] Packed);

/// <summary>Raw CAN frames, cut into cycles as `edge replay` cuts them.</summary>
/// <param name="frames">In the order of time; one at least.</param>
internal sealed class FrameRun(BoxPlan box, IReadOnlyList<TimedFrame> frames) : IRun
{
    private int _next;

    public Loop Loop { get; } = new(box.NewSetup(SensorSet.Of(Sensor.Can, Sensor.Radar)));

    public PacketBatch Inputs { get; } = new();

    public double Time => Inputs.TimeNs * 1e-9;

    public Recorder? Recorder { private get; set; }

    public bool Sense()
    {
        if (_next == frames.Count)
        {
            return false;
        }

        Inputs.Begin(_next == 0 ? frames[0].TimeNs : Inputs.TimeNs + Cadence.PeriodNs);
        while (_next < frames.Count && frames[_next] is var frame && frame.TimeNs <= Inputs.TimeNs
            && Inputs.TryAdd(new Packet(Port.Can, frame.Bus, frame.TimeNs, frame.Packed)))
        {
            _next++;
        }

        return true;
    }

    public void Respond()
    {
        var start = Recorder is null ? 0 : MonotonicClock.ThreadCpuNs;
        Loop.Step(Inputs);
        Recorder?.Record(Inputs, MonotonicClock.ThreadCpuNs - start);
    }
}
