using Edge.Drivers.Hmi;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Firmware.Devices;

/// <summary>
/// The buzzer, LEDs and button. The loop's own thread sets the lines, so nothing stands between an alert and its sound.
/// </summary>
internal sealed class HmiDevice(Func<IHmi> open) : Device("hmi", Sensor.Hmi, ringBytes: 0)
{
    private volatile IHmi? _hmi;
    private volatile Exception? _failure;

    public override void Collect(PacketBatch inputs)
    {
        base.Collect(inputs);
        try
        {
            _ = _hmi?.IsButtonDown() == true && inputs.TryAdd(new Packet(Port.Button, 0, inputs.TimeNs, []));
        }
        catch (IOException error)
        {
            (_hmi, _failure) = (null, error);
        }
    }

    public override void Deliver(CycleOutputs outputs)
    {
        try
        {
            _hmi?.Show(outputs.Lamps);
        }
        catch (IOException error)
        {
            (_hmi, _failure) = (null, error);
        }
    }

    // The loop lets go of the lines before this closes them: on a failure by itself, and at the end by having stopped.
    protected override void Serve(CancellationToken stop)
    {
        using var hmi = open();
        (_failure, _hmi) = (null, hmi);
        Opened();
        while (!stop.WaitHandle.WaitOne(PollMs))
        {
            if (_failure is { } failure)
            {
                throw new IOException($"hmi: {failure.Message}");
            }
        }
    }
}
