using Edge.Drivers.Files;
using Edge.Drivers.Linux;
using Edge.Firmware.Devices;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Firmware.Running;

/// <summary>What `edge status` shows of a running box. The loop's thread writes, and the housekeeper's reads.</summary>
internal sealed class Vitals(LoopSetup setup, Device[] devices)
{
    public const int Version = 1;

    private const int LongestRow = 8 << 10;

    private readonly ByteRing _healthRows = new(2 * (LongestRow + sizeof(int)));
    private readonly byte[] _health = new byte[LongestRow];
    private readonly long _startNs = MonotonicClock.NowNs;
    private int _healthLength;
    private long _cycles, _missed, _cpuSumNs, _cpuMaxNs, _lateMaxNs, _lastCycleNs = MonotonicClock.NowNs;

    public long Cycles => Volatile.Read(ref _cycles);

    public bool IsRealTime { get; set; }

    public bool IsLocked { get; set; }

    /// <summary>The loop's thread.</summary>
    public void AddCycle(long dueNs, long beganNs, long cpuNs)
    {
        _missed += (beganNs - dueNs) / Cadence.PeriodNs;
        (_cpuSumNs, _cpuMaxNs) = (_cpuSumNs + cpuNs, Math.Max(_cpuMaxNs, cpuNs));
        (_lateMaxNs, _lastCycleNs) = (Math.Max(_lateMaxNs, beganNs - dueNs), beganNs);
        Volatile.Write(ref _cycles, _cycles + 1);
    }

    /// <summary>The loop's thread: a row of the `health` topic.</summary>
    public void AddHealth(ReadOnlySpan<byte> json) => _ = json.Length <= LongestRow && _healthRows.TryWrite(json);

    /// <summary>Keeps the newest row.</summary>
    public void TakeHealth()
    {
        for (; _healthRows.TryPeek(out var row); _healthRows.Release())
        {
            row.CopyTo(_health);
            _healthLength = row.Length;
        }
    }

    public byte[] ToJson()
    {
        var (text, recording) = (new MemoryStream(), setup.Settings.Recording);
        using (var lines = new JsonLines(text))
        {
            var json = lines.Begin();
            json.WriteNumber("version", Version);
            json.WriteNumber("pid", Environment.ProcessId);
            json.WriteString("vehicle", setup.Vehicle.Name);
            json.WriteNumber("uptime", Math.Round((MonotonicClock.NowNs - _startNs) * 1e-9, 3));
            json.WriteNumber("cycles", Cycles);
            json.WriteNumber("cycles_missed", _missed);
            json.WriteNumber("since_cycle_ms", Milliseconds(MonotonicClock.NowNs - _lastCycleNs));
            json.WriteNumber("cpu_mean_ms", Milliseconds(_cpuSumNs / Math.Max(1, Cycles)));
            json.WriteNumber("cpu_max_ms", Milliseconds(_cpuMaxNs));
            json.WriteNumber("late_max_ms", Milliseconds(_lateMaxNs));
            json.WriteBoolean("real_time", IsRealTime);
            json.WriteBoolean("memory_locked", IsLocked);
            json.WriteNumber("memory_mb", Math.Round(Environment.WorkingSet * 1e-6, 1));
            json.WriteString("folder", recording.Enabled ? Path.GetFullPath(recording.Folder) : null);
            json.WritePropertyName("health");
            json.WriteRawValue(_healthLength > 0 ? _health.AsSpan(0, _healthLength) : "null"u8, skipInputValidation: true);
            json.WriteStartArray("problems");
            foreach (var problem in devices.Select(device => device.Problem).OfType<string>())
            {
                json.WriteStringValue(problem);
            }

            json.WriteEndArray();
            lines.End();
        }

        return text.ToArray();
    }

    private static double Milliseconds(long ns) => Math.Round(ns * 1e-6, 3);
}
