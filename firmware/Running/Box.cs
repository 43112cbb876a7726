using Edge.Drivers.Linux;
using Edge.Firmware.Devices;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Recording;

namespace Edge.Firmware.Running;

/// <summary>The running box: the devices' threads, the loop at 50 Hz, and the recorder.</summary>
internal sealed class Box : IDisposable
{
    private readonly string? _config;
    private readonly Journal _journal;
    private readonly Device[] _devices;
    private readonly Loop _loop;
    private readonly FieldRecorder? _recorder;
    private readonly Vitals _vitals;
    private readonly Housekeeper _housekeeper;
    private readonly int _alertTopic, _healthTopic;

    public Box(LoopSetup setup)
    {
        var settings = setup.Settings;
        _devices = DeviceTable.Build(setup);
        setup.Sensors = DeviceTable.SensorsOf(setup, _devices).With(Sensor.Disk, settings.Recording.Enabled);
        _loop = new Loop(setup);
        (_alertTopic, _healthTopic) = (_loop.Context.IndexOf("alert"), _loop.Context.IndexOf("health"));

        // Threads start only once nothing can be wrong with the configuration.
        (_config, _journal, _vitals) = (setup.Choice.Config, new Journal(), new Vitals(setup, _devices));
        _housekeeper = new Housekeeper(_vitals, _config, settings.Board.Watchdog, _journal);
        _recorder = settings.Recording.Enabled ? new FieldRecorder(_loop, settings.Recording, _journal.Write) : null;
    }

    public void Run(double duration, CancellationToken stop)
    {
        if (!_devices.Any(device => device.Sensor != Sensor.Hmi))
        {
            _journal.Write("no input is configured; name a vehicle or a [gnss] device in the configuration");
        }

        foreach (var device in _devices)
        {
            device.Start(_journal, _recorder);
        }

        var inputs = new PacketBatch();
        new Thread(SettleIn) { Name = "settle", IsBackground = true }.Start();
        _vitals.IsRealTime = RealTime.TryRaisePriority();
        var startNs = MonotonicClock.NowNs;
        for (var dueNs = startNs; !stop.IsCancellationRequested && (dueNs - startNs) * 1e-9 < duration;)
        {
            MonotonicClock.SleepUntil(dueNs);
            Cycle(inputs, dueNs);

            // Cycles that were missed are not made up for: the next one takes their inputs.
            dueNs += Cadence.PeriodNs * (1 + (inputs.TimeNs - dueNs) / Cadence.PeriodNs);
        }
    }

    public void Dispose()
    {
        foreach (var device in _devices)
        {
            device.Stop();
        }

        foreach (var device in _devices)
        {
            device.Dispose();
        }

        _recorder?.Dispose();
        _housekeeper.Dispose();
        _journal.Dispose();
    }

    // Both may wait for the disk, so the first cycle does not wait for them.
    private void SettleIn()
    {
        _vitals.IsLocked = RealTime.TryLockMemory();
        if (_config is not null)
        {
            BrokenSetup.RemoveError(_config);
        }
    }

    private void Cycle(PacketBatch inputs, long dueNs)
    {
        var cpuNs = MonotonicClock.ThreadCpuNs;
        inputs.Begin(MonotonicClock.NowNs);
        _recorder?.AddReport(inputs);
        foreach (var device in _devices)
        {
            device.Collect(inputs);
        }

        _loop.Step(inputs);
        foreach (var device in _devices)
        {
            device.Deliver(_loop.Outputs);
        }

        cpuNs = MonotonicClock.ThreadCpuNs - cpuNs;
        _recorder?.Record(inputs, cpuNs);
        _vitals.AddCycle(dueNs, inputs.TimeNs, cpuNs);
        foreach (var row in _loop.Outputs.Rows)
        {
            if (row.Topic == _alertTopic)
            {
                _journal.WriteAlert(row.Json);
            }
            else if (row.Topic == _healthTopic)
            {
                _vitals.AddHealth(row.Json);
            }
        }
    }
}
