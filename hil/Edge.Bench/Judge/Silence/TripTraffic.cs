using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;

namespace Edge.Bench.Silence;

/// <summary>The part of a trip that a scene shows, between two of the town's times.</summary>
internal sealed record Appearance(Trip Trip, VehiclePlan Plan, double From, double Until);

/// <summary>Puts each trip's vehicle into the scene, and moves it. SUMO's drivers do not weave; these do.</summary>
/// <param name="appearances">In the order of their starts. One whose plan the scene has from the start is moved too.</param>
/// <param name="begin">The town's time at the scene's start, s.</param>
internal sealed class TripTraffic(IReadOnlyList<Appearance> appearances, double begin, SeededRandom random) : ITrafficSource
{
    public const double Weave = 0.25; // m to either side of SUMO's way
    private const double ShortestWave = 120; // m
    private const double LongestWave = 300; // m
    private const double BriskSpeed = 20; // m/s: a faster driver weaves no more often, so the waves grow longer

    private readonly List<Underway> _underway = [];
    private int _next;

    public void Step(Traffic traffic)
    {
        var time = begin + traffic.Time;
        for (; _next < appearances.Count && appearances[_next].From <= time; _next++)
        {
            var plan = appearances[_next].Plan;
            var wavenumber = Math.Tau / random.Uniform(ShortestWave, LongestWave);
            var vehicle = traffic.Vehicles.Find(present => present.Name == plan.Name) ?? traffic.Add(plan);
            _underway.Add(new Underway(appearances[_next], vehicle, wavenumber) { Phase = random.Uniform(0, Math.Tau) });
        }

        for (var i = _underway.Count - 1; i >= 0; i--)
        {
            var each = _underway[i];
            if (time > each.Appearance.Until)
            {
                traffic.Remove(each.Vehicle);
                _underway.RemoveAt(i);
                continue;
            }

            var wavenumber = each.Wavenumber * BriskSpeed / Math.Max(each.Vehicle.Speed, BriskSpeed);
            var (sin, cos) = Portable.SinCos(each.Phase += wavenumber * each.Vehicle.Speed * Traffic.Step);
            each.Appearance.Trip.Place(each.Vehicle, time, !each.IsPlaced, (Weave * sin, Weave * wavenumber * cos));
            each.IsPlaced = true;
        }
    }

    private sealed record Underway(Appearance Appearance, Vehicle Vehicle, double Wavenumber)
    {
        public double Phase { get; set; }

        public bool IsPlaced { get; set; }
    }
}
