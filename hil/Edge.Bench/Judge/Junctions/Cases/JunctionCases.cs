using System.Text.Json;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Drivers.Files;

namespace Edge.Bench.Junctions;

/// <summary>Draws crashes and harmless meetings at a map's junctions. Threads may share it, each with its own random.</summary>
internal sealed class JunctionCases(TestGround ground)
{
    private const double Indicated = 0.7; // the share of turns that are indicated (Eichhorn's field test)
    private const double RunUp = 5; // s before the first car arrives, for the box to settle; longer changes no figure
    private const double RunUpToStop = 7; // s: the same where a driver stops, so that the box sees the braking begin
    private const double RunOut = 1; // s after the first car has left the zone; a crash ends the scene at once
    private const double Aftermath = 4; // s after the second has entered it, for which a harmless meeting must stay so
    private const int MostTries = 1000;

    private readonly CrossingSites _withPriority = new(ground, allWay: false);
    private readonly CrossingSites _allWay = new(ground, allWay: true);

    /// <summary>How many pairs of turns the map has for a kind. None can be drawn without one.</summary>
    public int Sites(JunctionKind kind) => SitesOf(kind).Count;

    /// <summary>Draws anew until a crash is a true crash, or a harmless meeting truly harmless.</summary>
    public JunctionCase Draw(JunctionKind kind, SeededRandom random)
    {
        for (var tries = 0; tries < MostTries && Sites(kind) > 0; tries++)
        {
            if (TryDraw(kind, random) is { } drawn)
            {
                return drawn;
            }
        }

        throw new InputException(ground.Name, $"has no junction that suits the case {NameOf(kind)}; use a larger map");
    }

    private static string NameOf(JunctionKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{kind}");

    private CrossingSites SitesOf(JunctionKind kind) => kind == JunctionKind.AllWayStop ? _allWay : _withPriority;

    private JunctionCase? TryDraw(JunctionKind kind, SeededRandom random)
    {
        var (minor, major) = DrawMeeting(kind, random);
        var ownIsMajor = kind is JunctionKind.OtherRunsSign or JunctionKind.OtherStops
            || (kind == JunctionKind.AllWayStop && random.Chance(0.5));
        var (own, other) = ownIsMajor ? (major, minor) : (minor, major);
        var start = Math.Min(own.Arrives, other.Arrives) - (kind.RunsSign() ? RunUp : RunUpToStop);
        var radio = ground.Radio();
        var scene = ground.Scene(
            NameOf(kind),
            minor.Enters + Aftermath - start,
            random.Index(int.MaxValue),
            ground.WithBox(own.Drive.From(start - own.Delay, "ego"), radio),
            other.Drive.From(start - other.Delay, "other") with { Devices = [radio] });

        var (trace, crash) = Rehearsal.Of(scene);
        var end = (crash?.Time ?? major.Leaves - start) + RunOut;
        var drawn = new JunctionCase(
            kind,
            CaseText.Of(own.Drive, other.Drive),
            scene with { Duration = end },
            own.Drive.Pace,
            trace,
            own.Zone.Enter,
            crash?.Other.Velocity.Into(crash.Car.Direction));
        var isAsWanted = kind.IsCrash() ? drawn.Deadline is { } deadline && IsAvoided(scene, deadline) : crash is null;
        return isAsWanted ? drawn : null;
    }

    private Meeting DrawMeeting(JunctionKind kind, SeededRandom random)
    {
        var site = SitesOf(kind).Draw(random);
        var minorDrive = kind.RunsSign()
            ? JunctionDrive.Overlooking(site.Minor, random.Chance(Indicated), random)
            : JunctionDrive.Stopping(site.Minor, random.Chance(Indicated), random);
        var majorDrive = kind == JunctionKind.AllWayStop
            ? JunctionDrive.Stopping(site.Major, random.Chance(Indicated), random)
            : JunctionDrive.WithPriority(site.Major, random.Chance(Indicated), random);
        var (minor, major) = (new Party(minorDrive, site.MinorZone), new Party(majorDrive, site.MajorZone));
        return kind switch
        {
            JunctionKind.AllWayStop => Meeting.InTurn(minor, major, random),
            JunctionKind.OwnStops or JunctionKind.OtherStops => Meeting.GivingWay(minor, major, random),
            _ => Meeting.Colliding(minor, major, random),
        };
    }

    /// <summary>Whether braking at a time would save the own car. It may not, where the other cuts a corner.</summary>
    private static bool IsAvoided(Scene scene, double time)
    {
        var own = scene.Vehicles[0];
        var braking = own with { Cues = [.. own.Cues, Cue.At(time - Traffic.Step / 2, driver => driver.Brake(Trace.Braking))] };
        return time > 0 && Rehearsal.Of(scene with { Vehicles = [braking, scene.Vehicles[1]] }).Crash is null;
    }
}
