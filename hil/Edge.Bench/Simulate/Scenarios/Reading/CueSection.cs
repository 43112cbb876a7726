using Edge.Bench.Simulation;
using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>Reads one entry of a vehicle's `do`: triggers, which must all hold, and actions.</summary>
internal static class CueSection
{
    private const double Far = SectionValues.MaxDistance, Long = SectionValues.MaxTime, StandingGap = 2;

    public static Cue Read(TomlSection section, string[] vehicles)
    {
        Action<Driver>[] actions = [.. Pedals(section, vehicles), .. Steering(section), .. Switches(section)];
        var trigger = Trigger(section);
        section.RefuseUnknownKeys();
        return actions.Length > 0
            ? new Cue(trigger, driver => Array.ForEach(actions, act => act(driver))) { Place = PlaceOf(section) }
            : throw section.Error("speed", "is missing, as is every other action; add one, such as brake or change_lane");
    }

    // Several actions may share a line.
    private static string PlaceOf(TomlSection section) => $"{{ {string.Join(", ", section.Keys)} }} in line {section.Line}";

    private static Func<Vehicle, Traffic, bool> Trigger(TomlSection section)
    {
        var (time, along) = (section.Number("at", 0, 0, Long), section.OptionalNumber("along", -Far, Far));
        var (gap, ttc) = (section.OptionalNumber("gap_below", 0, Far), section.OptionalNumber("ttc_below", 0, Long));
        var speed = section.OptionalNumber("speed_below", 0, 100);
        return (car, traffic) => car.Driver!.Age >= time
            && !(car.Speed >= speed)
            && !(car.Along + car.Length / 2 < along)
            && (gap is null || traffic.Ahead(car)?.Gap < gap)
            && (ttc is null || (traffic.Ahead(car) is { } leader && Truth.TimeToCollision(car.Speed, leader) < ttc));
    }

    private static IEnumerable<Action<Driver>> Pedals(TomlSection section, string[] vehicles)
    {
        var (rate, wait) = (section.OptionalNumber("rate", 0.01, 12), section.Number("wait", double.PositiveInfinity, 0, Long));
        if (section.Speed() is { } speed)
        {
            yield return driver =>
                driver.SetSpeed(speed, rate ?? (speed > driver.Vehicle.Speed ? driver.Style.Accel : driver.Style.Decel));
        }

        if (section.OptionalNumber("brake", 0.1, 12) is { } decel)
        {
            yield return driver => driver.Brake(decel);
        }

        if (section.OptionalNumber("stop_at", -Far, Far) is { } place)
        {
            yield return driver => driver.StopAt(place, rate ?? driver.Style.Decel, wait);
        }

        if (section.Has("stop_behind"))
        {
            var name = section.Choice("stop_behind", vehicles);
            yield return driver =>
            {
                var other = driver.Traffic[name];
                var rear = driver.Vehicle.Route!.Locate(other.Position).Along - other.Length / 2;
                driver.StopAt(rear - StandingGap, rate ?? driver.Style.Decel, wait);
            };
        }

        if (section.OptionalNumber("follow", 0, 10) is { } headway)
        {
            yield return driver => driver.Follow(headway);
        }
    }

    private static IEnumerable<Action<Driver>> Steering(TomlSection section)
    {
        var duration = section.OptionalNumber("duration", 0.5, 120);
        if (section.SideOf("change_lane") is { } side)
        {
            yield return driver => driver.ChangeLane(side, duration);
        }

        if (section.OptionalNumber("shift", -50, 50) is { } shift)
        {
            yield return driver => driver.Shift(shift, duration ?? driver.Style.LaneChangeTime);
        }

        var lateralSpeed = section.Number("lateral_speed", 0.3, 0.01, 5);
        if (section.OptionalNumber("drift", -50, 50) is { } drift)
        {
            yield return driver => driver.Drift(drift, lateralSpeed);
        }

        if (section.OptionalNumber("wander", 0, 2) is { } sigma)
        {
            yield return driver => driver.Wander(sigma);
        }
    }

    private static IEnumerable<Action<Driver>> Switches(TomlSection section)
    {
        var duration = section.Number("indicate_for", 5, 0.02, Long);
        if (section.SideOf("indicate") is { } side)
        {
            yield return driver => driver.Indicate(side, duration);
        }

        if (section.Flag("button", false))
        {
            yield return driver => driver.PressButton();
        }

        if (section.Member<Response>("react") is { } response)
        {
            yield return driver => driver.React(response);
        }
    }
}
