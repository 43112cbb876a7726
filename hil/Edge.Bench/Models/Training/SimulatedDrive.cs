using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;
using Edge.Bench.Lanes;
using Edge.Bench.Simulation;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Training;

/// <summary>
/// One simulated driver's trip through the real loop: what the models observed, the truth, and what the box reported.
/// </summary>
internal sealed class SimulatedDrive
{
    private readonly List<Signals> _signals = [];
    private readonly List<(ManoeuvreKind Kind, Label Label)> _truth = [], _reports = [];
    private readonly string _name;

    /// <param name="withCamera">Lane changes need one, and it takes most of the time.</param>
    public SimulatedDrive(long seed, bool withCamera)
    {
        var trip = new Trip(seed);
        DevicePlan[] camera = withCamera ? [new CameraModel().Plan()] : [];
        var run = new SceneRun(trip.Scene([new ChassisModel().Plan(), new GnssModel().Plan(), .. camera]));
        var (car, world, turns, lane) =
            (run.Ego.Vehicle, run.Ego.Loop.World, new Queue<(double Along, Side Side)>(trip.Turns), 0);
        _name = $"{trip.Setting.Name}-{seed}";
        while (run.Step())
        {
            if (world.Cycle % ManoeuvreStage.Every == 0)
            {
                _signals.Add(ManoeuvreStage.SignalsOf(world));
            }

            if (turns.TryPeek(out var turn) && car.Along >= turn.Along)
            {
                _truth.Add((ManoeuvreKind.Turn, new Label(world.Time, turns.Dequeue().Side)));
            }

            if ((int)Math.Round(car.Offset / run.Traffic.Road.LaneWidth) is var now && now != lane)
            {
                _truth.Add((ManoeuvreKind.LaneChange, new Label(world.Time, (Side)(now - lane))));
                lane = now;
            }

            foreach (var row in run.Ego.Rows("manoeuvre"))
            {
                var kind = (ManoeuvreKind)Array.IndexOf(ModelFile.KindNames, row.GetProperty("kind").GetString());
                _reports.Add((kind, new Label(world.Time, row.GetProperty("side").ValueEquals("left") ? Side.Left : Side.Right)));
            }
        }
    }

    public LabelledTrack Track(ManoeuvreKind kind) => new(_name, [.. _signals], [.. Of(_truth, kind)]);

    public List<Label> Reports(ManoeuvreKind kind) => Of(_reports, kind);

    private static List<Label> Of(List<(ManoeuvreKind Kind, Label Label)> all, ManoeuvreKind kind) =>
        [.. all.Where(one => one.Kind == kind).Select(one => one.Label)];
}
