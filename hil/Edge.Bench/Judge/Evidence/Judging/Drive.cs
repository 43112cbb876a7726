using Edge.Bench.Simulation;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Recording;

namespace Edge.Bench.Evidence;

/// <summary>One run of a drive through the real loop.</summary>
internal interface IRun
{
    Loop Loop { get; }

    /// <summary>Of the last cycle.</summary>
    PacketBatch Inputs { get; }

    /// <summary>Of the last cycle, on the drive's clock; s.</summary>
    double Time { get; }

    /// <summary>Set it before the first cycle.</summary>
    Recorder? Recorder { set; }

    /// <summary>Fills the next cycle's inputs. False once the drive is over.</summary>
    bool Sense();

    /// <summary>Runs that cycle.</summary>
    void Respond();
}

/// <summary>
/// A stretch of driving whose driver is deaf to the box. Every run of it gives the same inputs, so that all contenders can
/// be judged on them, and a case can be run again with a recorder.
/// </summary>
internal sealed record Drive(string Name, BoxPlan Box, Func<BoxPlan, IRun> Start)
{
    /// <summary>A method that has nothing to observe on this drive, and need not be switched off.</summary>
    public Method? Idle { get; init; }

    /// <summary>As the first vehicle's box has it.</summary>
    public static Drive Of(Scene scene) => new(scene.Name, scene.Vehicles[0].Box!, box =>
        new SimulatedRun(new SceneRun(scene with
        {
            Vehicles = [scene.Vehicles[0] with { Box = box }, .. scene.Vehicles.Skip(1)],
        })));
}

/// <summary>A scene, through the simulator's devices.</summary>
internal sealed class SimulatedRun(SceneRun run) : IRun
{
    /// <summary>Kept here, since a vehicle may leave its scene before that ends.</summary>
    public Box Box { get; } = run.Ego;

    public Loop Loop => Box.Loop;

    public PacketBatch Inputs => Box.Inputs;

    public double Time => run.Traffic.Time;

    public Recorder? Recorder { set => Box.Recorder = value; }

    public bool Sense() => run.Sense() && run.Boxes.Contains(Box);

    public void Respond() => run.Respond();
}
