using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;

namespace Edge.Bench.Silence;

/// <summary>What was true at a warning in town, and what came of it.</summary>
internal sealed class TownWarning
{
    public const double Aftermath = 4; // s, for which a warning is watched
    private const double Far = 1000; // m: no clearance is greater
    private const double FrontOverhang = 0.9; // m, from the bumper to the axle
    private const double LeadMismatch = 3; // m: a lead further than this from everything is a ghost

    private readonly Box _box;
    private bool _hasIndicated, _hasCrossed;

    /// <summary>Make it in the step of the onset.</summary>
    public TownWarning(Box box, Onset onset)
    {
        _box = box;
        Onset = onset;
        Lead = onset.Kind == "forward" ? TrueLead() : null;
    }

    public Onset Onset { get; }

    /// <summary>The least distance to another vehicle, parked ones aside, m. SUMO's cars do sometimes touch.</summary>
    public double Clearance { get; private set; } = Far;

    /// <summary>For a forward warning, what the box's lead is: vehicle, parked_car, post, rail or ghost.</summary>
    public string? Lead { get; }

    /// <summary>For a lane departure warning, how that side's tyre reached a line: indicated, unindicated or none.</summary>
    public string? Crossing => !IsDeparture ? null : !_hasCrossed ? "none" : _hasIndicated ? "indicated" : "unindicated";

    /// <summary>Nothing happens in town, so only the warning of a line that is crossed without the indicator is due.</summary>
    public bool IsFalse => !_hasCrossed || _hasIndicated;

    private bool IsDeparture => Onset.Kind == "lane_departure";

    private Vehicle Car => _box.Vehicle;

    /// <summary>Call after each step of the aftermath.</summary>
    public void Watch()
    {
        Clearance = Math.Min(Clearance, _box.Traffic.Vehicles.Min(other => other == Car ? Far : Car.ClearanceTo(other)));
        if (IsDeparture && !_hasCrossed)
        {
            var side = Onset.Side == "left" ? 1 : -1;
            _hasIndicated |= (int)Car.Indicator == side;
            _hasCrossed = IsOnLine(side);
        }
    }

    /// <summary>Whether a line, or a gap between its dashes, runs under that half of the front axle.</summary>
    private bool IsOnLine(int side)
    {
        var middle = Car.Front - Car.Direction * FrontOverhang;
        var halfAxle = Outline.Between(middle, middle + Car.Direction.Left * (side * Car.Width / 2), width: 0);
        return (_box.Traffic.Scenery?.MarkingsWithin(Car.Width, middle) ?? [])
            .SelectMany(line => line.Points.Zip(line.Points.Skip(1), (from, to) => Outline.Between(from, to, Marking.Width)))
            .Any(paint => paint.ClearanceTo(halfAxle) < 0);
    }

    private string? TrueLead()
    {
        var world = _box.Loop.World;
        var alerted = Onset.Values.GetProperty("id").GetInt32();
        foreach (var tracked in world.Objects.Items)
        {
            if (tracked.Id == alerted)
            {
                var face = tracked.Position - new Vec2(tracked.Length / 2, 0);
                return NameOfThingAt(Car.Front + face.OutOf(Car.Direction));
            }
        }

        return null;
    }

    private string NameOfThingAt(Vec2 place)
    {
        var vehicles = _box.Traffic.Vehicles.Where(other => other != Car).Select(other => ("vehicle", Outline.Of(other)));
        var fixtures = _box.Traffic.Scenery?.FixturesWithin(LeadMismatch + Fixture.LongestRadius, place, []) ?? [];
        return vehicles.Concat(fixtures.Select(fixture => (NameOf(fixture.Kind), fixture.Outline)))
            .Select(((string Name, Outline Shape) thing) => (thing.Name, Away: thing.Shape.ClearanceTo(Outline.Point(place))))
            .Append((Name: "ghost", Away: LeadMismatch))
            .MinBy(thing => thing.Away).Name;

        static string NameOf(FixtureKind kind) => kind switch
        {
            FixtureKind.ParkedCar => "parked_car",
            FixtureKind.Post => "post",
            _ => "rail",
        };
    }
}
