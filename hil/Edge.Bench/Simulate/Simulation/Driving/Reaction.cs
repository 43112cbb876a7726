using Edge.Drivers.Hmi;

namespace Edge.Bench.Simulation;

/// <summary>A driver's ears and eyes. They get the buzzer and the LEDs, and nothing else from the box.</summary>
internal sealed class Reaction(Driver driver)
{
    /// <summary>Everyone knows the lights and the beep at power-on, s.</summary>
    public const double SelfTest = 0.5;

    // Beeps that follow each other closely are one warning.
    private const double Pause = 1;

    // Advice is a steady tone, longer than any warning's beep.
    private const double SteadyTone = 0.25;

    private double _lastHeard = double.NegativeInfinity, _toneSince;
    private Lamps _tone;
    private bool _followed;

    public Response Response { get; set; } = driver.Style.React;

    public void See(Lamps lamps)
    {
        var now = driver.Traffic.Time;
        var tone = (lamps & Lamps.Buzzer) == 0 || now < SelfTest ? Lamps.Off : lamps & (Lamps.Buzzer | Lamps.Left | Lamps.Right);
        if (tone != _tone)
        {
            (_tone, _toneSince, _followed) = (tone, now, false);
        }

        if (tone == Lamps.Off)
        {
            return;
        }

        if (Response == Response.Advice && !_followed && now - _toneSince > SteadyTone)
        {
            _followed = true;
            Later(_toneSince, _ => Follow(tone));
        }
        else if (Response == Response.Brake && now - _lastHeard > Pause)
        {
            Later(now, _ => driver.Brake(driver.Style.Braking));
        }
        else if (Response == Response.SteerBack && now - _lastHeard > Pause)
        {
            Later(now, _ => driver.SteerBack());
        }

        _lastHeard = now;
    }

    private void Later(double heard, Action<Driver> act) => driver.Plan(Cue.At(heard + driver.Style.ReactionTime - 1e-6, act));

    private void Follow(Lamps advice)
    {
        if (advice == Lamps.Buzzer)
        {
            driver.Brake(driver.Style.Braking);
            return;
        }

        // The foot leaves the brake when the advice to brake gives way to a side.
        driver.SetSpeed(driver.Vehicle.Speed, driver.Style.Accel);
        var distance = driver.Style.Swerve ?? driver.Traffic.Road.LaneWidth;
        driver.Shift((advice & Lamps.Left) != 0 ? distance : -distance, driver.Style.SwerveTime);
    }
}
