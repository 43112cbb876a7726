using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;

namespace Edge.Bench.Junctions;

/// <summary>One person's drive through a junction, rehearsed alone. Its times count from the start of that rehearsal.</summary>
internal sealed class JunctionDrive
{
    private const double RunUp = 22; // s at the cruising speed, from the start to the line
    private const double RunOut = 12; // m past the end of the turn
    private const double LongestRehearsal = 120; // s
    private const double LatestIndicator = 25; // m before the line
    private const double EarliestIndicator = 60; // m before the line
    private const double OffsetSpread = 0.2; // m: the deviation of drivers' places across the lane

    private static readonly DriverStyle Usual = new() { Wander = 0.15, Decel = 1.6 };

    private readonly VehiclePlan _person;
    private readonly VehiclePlan _plan;

    private JunctionDrive(Passage passage, VehiclePlan person, Pace pace)
    {
        Passage = passage;
        Pace = pace;
        _person = person;
        _plan = person with
        {
            Along = passage.Line - RunUp * pace.Cruise,
            Speed = pace.Cruise,
            Cues = [Cue.At(0, driver => driver.Keep(pace)), .. person.Cues],
        };
        var alone = new Scene("rehearsal", LongestRehearsal) { Vehicles = [_plan] };
        Trace = Rehearsal.Of(alone, until: passage.Line + passage.Turn.Length + RunOut).Trace;
    }

    public Passage Passage { get; }

    public Pace Pace { get; }

    public Trace Trace { get; }

    public double Length => _plan.Length;

    /// <summary>When it comes down to its least speed; for a driver who keeps going, when it reaches the line.</summary>
    public double Arrival => Pace.Slowing is { } slowing
        ? Trace.TimeWhen(sample => sample.Front >= slowing.Place || sample.Speed == 0)
        : Trace.TimeAt(Passage.Line);

    public static JunctionDrive Stopping(Passage passage, bool indicates, SeededRandom random) =>
        new(passage, DrawPerson(passage, indicates, random), Paces.Stopping(passage, random));

    public static JunctionDrive Overlooking(Passage passage, bool indicates, SeededRandom random)
    {
        var person = DrawPerson(passage, indicates, random);
        return new JunctionDrive(passage, person, Paces.Overlooking(passage, person.Driver!, random));
    }

    public static JunctionDrive WithPriority(Passage passage, bool indicates, SeededRandom random)
    {
        var person = DrawPerson(passage, indicates, random);
        return new JunctionDrive(passage, person, Paces.WithPriority(passage, person.Driver!, random));
    }

    /// <summary>When it would have come to a place, had it not slowed.</summary>
    public double UnbrakedTimeAt(double along) => Pace.Slowing is { } slowing
        ? Trace.TimeAt(slowing.Onset) + (along - slowing.Onset) / Pace.Cruise
        : Trace.TimeAt(along);

    /// <summary>The same stopping driver, who stands and waits if they would otherwise come to a place before a time.</summary>
    public JunctionDrive NotBefore(double along, double time)
    {
        if (Trace.TimeAt(along) >= time)
        {
            return this;
        }

        var standing = new JunctionDrive(Passage, _person, Pace with { Slowing = Pace.Slowing!.ToStandstill() });
        var tooSoon = time - standing.Trace.TimeAt(along);
        return tooSoon > 0 ? new JunctionDrive(Passage, _person, standing.Pace with { Wait = Pace.Wait + tooSoon }) : standing;
    }

    /// <summary>A vehicle that takes up this drive at a time, which must be before its <see cref="Arrival"/>.</summary>
    public VehiclePlan From(double time, string name) =>
        _plan with { Name = name, Along = Trace.At(time).Front - Length / 2, Speed = Trace.At(time).Speed };

    private static VehiclePlan DrawPerson(Passage passage, bool indicates, SeededRandom random)
    {
        var indicateAt = passage.Line - random.Uniform(LatestIndicator, EarliestIndicator);
        var indicate = new Cue(
            (car, _) => car.Along + car.Length / 2 >= indicateAt,
            driver => driver.Indicate(indicates ? passage.Turn.Turn : Side.None, duration: LongestRehearsal));
        return new VehiclePlan("rehearsed")
        {
            Route = passage.Route,
            Offset = random.Normal(OffsetSpread),
            Reflects = false,
            Driver = Usual.Varied(random),
            Cues = [indicate],
        };
    }
}
