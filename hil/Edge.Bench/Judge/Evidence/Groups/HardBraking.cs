using Edge.Runtime.Beliefs;

namespace Edge.Bench.Evidence;

/// <summary>When the driver of an ordinary drive braked so hard that a warning before it would have been right.</summary>
internal sealed class HardBraking
{
    public const double Within = 3; // s after the warning

    private const double Limit = 0.4 * ForwardRules.G; // m/s²
    private const double Window = 0.5; // s over which a table's speeds give a deceleration
    private const double Rounding = 1e-3; // s

    private readonly OrdinaryCase _drive;
    private readonly List<double> _times = [];

    public HardBraking(OrdinaryCase drive)
    {
        _drive = drive;
        var samples = drive.Samples;
        for (int now = 1, then = 0; now < samples.Count; now++)
        {
            while (then + 1 < now && samples[now].T - samples[then + 1].T >= Window - Rounding)
            {
                then++;
            }

            if (samples[then].Speed - samples[now].Speed >= Limit * (samples[now].T - samples[then].T))
            {
                _times.Add(samples[now].T);
            }
        }
    }

    /// <summary>Call after each cycle, for the accelerometer.</summary>
    public void Watch(IRun run)
    {
        if (run.Loop.World.Readings[Quantity.Accel] <= -Limit)
        {
            _times.Add(run.Time);
        }
    }

    /// <summary>Whether a warning at this time is false. Ask once the drive is over.</summary>
    public bool IsCalmAt(double time) =>
        time >= _drive.From && time <= _drive.To && !_times.Exists(braked => braked >= time && braked <= time + Within);
}
