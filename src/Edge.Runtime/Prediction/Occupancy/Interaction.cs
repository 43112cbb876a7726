using Edge.Algorithms.Driving;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Reachability;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>
/// Forecasts a neighbour on one path, after those that hold it back: its leader, and the traffic that it must give way to.
/// </summary>
internal sealed class Interaction
{
    /// <summary>The bound on a cycle's work. Those that matter most are served first, and the rest are counted.</summary>
    private const int MostForecasts = 4;

    /// <summary>Nobody pulls out when priority traffic will arrive within this many steps.</summary>
    private const int WantedGap = 6;

    /// <summary>From this probability that a driver runs the line, that is what is forecast.</summary>
    private const double MayRun = 0.1;

    /// <summary>The virtual car keeps a driver this far short of the other's lane, m.</summary>
    private const double WaitingRoom = 2.5;

    /// <summary>Drivers keep to this multiple of the speed limit, unless they are seen to be faster.</summary>
    private const double Tolerance = 1.2;

    private readonly ReachTables _tables;
    private readonly Forecaster _forecaster;
    private readonly Forecast[] _forecasts;
    private readonly Prospects _prospects;
    private readonly OwnPlans _plans;
    private readonly Counter _skipped, _stretched;
    private readonly double _hardBraking;
    private int _promised, _made;

    public Interaction(
        ReachTables tables, Prospects prospects, OwnPlans plans, double hardBraking, Counter skipped, Counter stretched)
    {
        _hardBraking = hardBraking;
        (_tables, _prospects, _plans, _skipped, _stretched) = (tables, prospects, plans, skipped, stretched);
        _forecaster = new Forecaster(tables, PerSpan.Count);
        _forecasts = [.. Enumerable.Range(0, MostForecasts).Select(_ => _forecaster.NewForecast())];
    }

    public void Begin() => (_promised, _made) = (0, 0);

    public Forecast? ForecastOf(Prospect prospect, World world)
    {
        if (!prospect.IsVisited)
        {
            prospect.IsVisited = true;
            _skipped.Add(_promised == MostForecasts ? 1 : 0);
            prospect.Forecast = _promised < MostForecasts ? Predict(prospect, world) : null;
        }

        return prospect.Forecast;
    }

    private Forecast Predict(Prospect prospect, World world)
    {
        _promised++;
        var (vehicle, speed) = (prospect.Vehicle, prospect.Speed);
        var blocked = default(PerSpan);
        var line = prospect.IsOnMap ? GiveWay(prospect, world, ref blocked) : double.PositiveInfinity;
        var limit = prospect.IsOnMap ? Tolerance * HighestLimit(prospect.Route, world.Map.Roads!) : double.PositiveInfinity;
        var runs = Yielding.Runs(speed, vehicle.Accel, line, _hardBraking);
        var runsLine = runs > MayRun;
        prospect.Runs = runsLine ? runs : null;
        prospect.BreaksRules = runsLine || speed > limit;
        prospect.IsHeld = !runsLine && double.IsFinite(line);
        prospect.SpeedLimit = prospect.BreaksRules ? double.PositiveInfinity : limit;

        var mover = new Mover(TableOf(vehicle.Class), 0, prospect.Sigma, speed, vehicle.Accel, prospect.SpeedLimit);
        var (leader, offset) = prospect.BreaksRules ? default : LeaderOf(prospect, world);
        if (Alike(prospect) is { } shared)
        {
            _promised--;
            return shared;
        }

        var forecast = _forecasts[_made++];
        var restraints = new Restraints
        {
            Leader = leader,
            LeaderOffset = offset,
            Line = line - WaitingRoom,
            LineBlocked = prospect.IsHeld ? blocked[..] : [],
        };
        var start = prospect.IsHeld ? Before(restraints.Line, mover) : mover;
        _stretched.Add(_forecaster.Predict(start, restraints, forecast) ? 0 : 1);
        return forecast;
    }

    /// <summary>A vehicle moves alike on all of its paths that hold it back alike.</summary>
    private Forecast? Alike(Prospect prospect)
    {
        foreach (var other in _prospects.All)
        {
            if (other.Forecast is not null && other.Vehicle.Id == prospect.Vehicle.Id && !other.IsHeld && !prospect.IsHeld
                && (other.Leader, other.BreaksRules, other.SpeedLimit)
                    == (prospect.Leader, prospect.BreaksRules, prospect.SpeedLimit))
            {
                return other.Forecast;
            }
        }

        return null;
    }

    /// <summary>One that gives way is where it can still stop, so the rest of its position's error is cut off.</summary>
    private static Mover Before(double line, in Mover mover)
    {
        var error = Forecaster.Sigmas * mover.PositionSigma;
        var foremost = Math.Clamp(
            line - mover.Table.Dynamics.BrakingDistance(mover.Speed + Forecaster.SpeedError) - ReachTables.Cell,
            -error / 2,
            error);
        return mover with { Position = (foremost - error) / 2, PositionSigma = (foremost + error) / (2 * Forecaster.Sigmas) };
    }

    private static double HighestLimit(LaneRoute route, RoadMap map)
    {
        var highest = 0.0;
        foreach (var lane in route.Lanes)
        {
            highest = Math.Max(highest, map.Lanes[lane.Lane].SpeedLimit);
        }

        return highest > 0 ? highest : double.PositiveInfinity;
    }

    /// <summary>
    /// Finds where it must wait (infinite for nowhere), and how likely priority traffic keeps it there in each step.
    /// </summary>
    private double GiveWay(Prospect prospect, World world, ref PerSpan blocked)
    {
        var (map, line) = (world.Map.Roads!, double.PositiveInfinity);
        foreach (var turn in prospect.Route.Lanes)
        {
            foreach (var conflict in double.IsFinite(line) ? [] : map.Conflicts(turn.Lane))
            {
                if (Precedence.Yields(map, turn.Lane, conflict) && turn.Start + conflict.Exit + prospect.Vehicle.Length > 0)
                {
                    var isWanted = BlockByOwnCar(conflict, world, ref blocked) | BlockByOthers(conflict, world, ref blocked);
                    line = isWanted ? Math.Min(line, turn.Start + conflict.Enter) : line;
                }
            }
        }

        return line;
    }

    private bool BlockByOwnCar(in Conflict conflict, World world, ref PerSpan blocked)
    {
        var any = false;
        foreach (var plan in _plans.OnMap)
        {
            for (var step = 0; step < PerSpan.Count && plan.Route.StartOf(conflict.Other) is { } start; step++)
            {
                if (world.Ego.Motion.DistanceAt(step * ReachTables.Step) < start + conflict.OtherExit + world.Vehicle.Length
                    && world.Ego.Motion.DistanceAt((step + WantedGap) * ReachTables.Step) > start + conflict.OtherEnter)
                {
                    (blocked[step], any) = (Math.Min(blocked[step] + plan.Weight, 1), true);
                }
            }
        }

        return any;
    }

    private bool BlockByOthers(in Conflict conflict, World world, ref PerSpan blocked)
    {
        var any = false;
        foreach (var other in _prospects.All)
        {
            if (other.Route.StartOf(conflict.Other) is { } start
                && start + conflict.OtherExit + other.Vehicle.Length is > 0 and var exit
                && other.Weight > 0.2 && ForecastOf(other, world) is { } forecast)
            {
                for (var step = 0; step < PerSpan.Count; step++)
                {
                    // Past the forecast's end it keeps its speed.
                    var last = Math.Min(step + WantedGap, PerSpan.Count - 1);
                    var enter = start + conflict.OtherEnter
                        - (step + WantedGap - last) * ReachTables.Step * forecast.Speeds[last];
                    var crosses = other.Weight * Math.Max(forecast.Beyond(last, enter) - forecast.Beyond(step, exit), 0);
                    (blocked[step], any) = (Math.Min(blocked[step] + crosses, 1), any || crosses > 0.5);
                }
            }
        }

        return any;
    }

    private (Forecast? Forecast, double Offset) LeaderOf(Prospect follower, World world)
    {
        var (leader, nearest) = (default(Prospect), follower.Path.Length);
        foreach (var other in _prospects.All)
        {
            if (other.Vehicle.Id != follower.Vehicle.Id && other.Vehicle.Id != leader?.Vehicle.Id
                && other.IsOnMap == follower.IsOnMap
                && follower.Path.Project(other.Path.Points[0]) is { Offset: > -1.5 and < 1.5 } foot
                && foot.Along > other.Vehicle.Length && foot.Along < nearest
                && foot.Direction.Dot(other.Path.Points[1] - other.Path.Points[0]) > 0.7 * other.Path.Spacing)
            {
                (leader, nearest) = (other, foot.Along);
            }
        }

        if (leader is null || ForecastOf(leader, world) is not { } forecast)
        {
            return default;
        }

        follower.Leader = leader.Vehicle.Id;
        return (forecast, nearest - leader.Vehicle.Length);
    }

    private ReachTable TableOf(RoadUser kind) => kind switch
    {
        RoadUser.Lorry => _tables.Lorry,
        RoadUser.Motorcycle => _tables.Motorcycle,
        RoadUser.Bicycle => _tables.Bicycle,
        RoadUser.Pedestrian => _tables.Pedestrian,
        _ => _tables.Car,
    };
}
