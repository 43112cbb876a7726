using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>
/// One run of a scene, cycle by cycle: the true world, the devices that sense it, and the boxes that they feed.
/// </summary>
internal sealed class SceneRun
{
    private readonly Scene _scene;
    private readonly SeededRandom _random;
    private readonly ITrafficSource[] _sources;
    private readonly List<(Vehicle Vehicle, IDevice Device)> _devices = [];
    private readonly List<Box> _boxes = [];

    public SceneRun(Scene scene)
    {
        (_scene, _random) = (scene, new SeededRandom(scene.Seed));
        _sources = [.. scene.Sources.Select(make => make())];
        Traffic = new Traffic(scene.Road, scene.Origin, _random.Fork()) { Scenery = scene.Scenery };
        Traffic.Added += Equip;
        Traffic.Removed += Strip;
        foreach (var plan in scene.Vehicles)
        {
            Traffic.Add(plan);
        }
    }

    public Traffic Traffic { get; }

    /// <summary>Those of the vehicles that are in the scene now.</summary>
    public IReadOnlyList<Box> Boxes => _boxes;

    public Box Ego => _boxes[0];

    private bool IsOver =>
        (Traffic.Crash is not null && _scene.EndsAtCrash) || Traffic.Time + Traffic.Step / 2 > _scene.Duration;

    /// <summary>Moves the world by one step and fills each box's inputs. False once the scene is over.</summary>
    public bool Sense()
    {
        if (IsOver)
        {
            return false;
        }

        Traffic.Advance(_sources);
        foreach (var (_, device) in _devices)
        {
            device.Step();
        }

        foreach (var box in _boxes)
        {
            box.Collect();
        }

        return true;
    }

    /// <summary>Runs each box's cycle. Its driver sees the lamps, and its devices get what it sends.</summary>
    public void Respond()
    {
        foreach (var box in _boxes)
        {
            box.Cycle();
        }

        PassOutputsOn();
    }

    public bool Step()
    {
        var running = Sense();
        if (running)
        {
            Respond();
        }

        return running;
    }

    /// <summary>
    /// A step in which the boxes sense and cycle side by side. Whatever passes between vehicles does so on the calling
    /// thread, so the result is the same for any number of threads.
    /// </summary>
    public bool Step(ParallelOptions threads)
    {
        if (IsOver)
        {
            return false;
        }

        Traffic.Advance(_sources);
        foreach (var (vehicle, device) in _devices)
        {
            if (vehicle.Box is null)
            {
                device.Step();
            }
        }

        Parallel.ForEach(_boxes, threads, box =>
        {
            foreach (var (vehicle, device) in _devices)
            {
                if (vehicle == box.Vehicle)
                {
                    device.Step();
                }
            }

            box.Collect();
            box.Cycle();
        });
        PassOutputsOn();
        return true;
    }

    public SceneRun Finish()
    {
        while (Step())
        {
        }

        return this;
    }

    private void PassOutputsOn()
    {
        foreach (var (vehicle, device) in _devices)
        {
            if (vehicle.Box is { } box)
            {
                device.Hear(box.Loop.Outputs.Packets);
            }
        }
    }

    private void Equip(Vehicle vehicle)
    {
        if (vehicle.Plan.Box is { } plan)
        {
            _boxes.Add(vehicle.Box = new Box(plan, vehicle, Traffic));
        }

        var random = _random.Fork();
        foreach (var device in vehicle.Plan.Devices)
        {
            Fault[] faults = [.. vehicle.Plan.Faults.Where(fault => fault.Device == device.Name)];
            _devices.Add((vehicle, device.Fit(new Mount(vehicle, Traffic, random.Fork(), faults))));
        }
    }

    private void Strip(Vehicle vehicle)
    {
        _devices.RemoveAll(fitted => fitted.Vehicle == vehicle);
        _boxes.RemoveAll(box => box.Vehicle == vehicle);
    }
}
