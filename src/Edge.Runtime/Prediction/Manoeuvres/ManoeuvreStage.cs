using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>Runs the models of lane changes and turns to each side, and writes <see cref="World.Intent"/>.</summary>
internal sealed class ManoeuvreStage(LoopContext context, ManoeuvreSettings settings) : IStage<World>
{
    /// <summary>It runs in every so many cycles, at 25 Hz.</summary>
    public const int Every = 2;

    /// <summary>Confidences are recorded this often (s), and only while one of them is above the second figure.</summary>
    private const double LogPeriod = 0.1, WorthLogging = 0.05;

    /// <summary>In a curve tighter than this, drivers cut the corner and the camera loses its lines; 1/m.</summary>
    private const double Corner = 1.0 / 60;

    private readonly ManoeuvreRecogniser _laneChanges = Load(context.Files, settings, ManoeuvreKind.LaneChange);
    private readonly ManoeuvreRecogniser _turns = Load(context.Files, settings, ManoeuvreKind.Turn);

    private readonly Topic _events = context.Topic(
        "manoeuvre",
        Field.Text("kind", "lane_change or turn"),
        Field.Text("side", "left or right"),
        Field.Number("confidence", "from 0 to 1, when it was recognised", 2));

    private readonly Topic _confidences = context.Topic(
        "intent",
        Field.Number("lane_change_left", "confidence from 0 to 1; no row while all four are near 0", 2),
        Field.Number("lane_change_right", "the same", 2),
        Field.Number("turn_left", "the same", 2),
        Field.Number("turn_right", "the same", 2));

    private double _nextLog;

    /// <summary>What the models observe. The steering shows a turn before the gyro does, so it is preferred.</summary>
    public static Signals SignalsOf(World world)
    {
        var (ego, lane) = (world.Ego, world.Lane);
        double? curvature = ego.Steering is { } steering ? world.Vehicle.CurvatureOf(steering, ego.Speed)
            : ego.HasYawRate ? Signals.CurvatureOf(ego.YawRate, ego.Speed)
            : null;
        return new Signals(world.Time, ego.HasSpeed ? ego.Speed : null, curvature, lane?.Offset, lane?.Width, lane?.Curvature)
        {
            LateralSpeed = lane?.LateralSpeed is double.NaN ? null : lane?.LateralSpeed,
        };
    }

    public void Run(World world)
    {
        if (!settings.Enabled)
        {
            return;
        }

        var (signals, map) = (SignalsOf(world), world.Map);
        Observe(_turns, signals, (!map.AllowsTurn(Side.Left), !map.AllowsTurn(Side.Right)), world);
        var bend = Math.Max(Math.Abs(signals.Curvature ?? 0), Math.Abs(signals.LaneCurvature ?? 0));
        var corners = _turns.GoingOn != Side.None || bend > Corner;
        var ruledOut = (corners || !map.AllowsLaneChange(Side.Left), corners || !map.AllowsLaneChange(Side.Right));
        Observe(_laneChanges, signals, ruledOut, world);
        world.Intent = new DriverIntent
        {
            LaneChangeLeft = _laneChanges.Confidence(Side.Left),
            LaneChangeRight = _laneChanges.Confidence(Side.Right),
            TurnLeft = _turns.Confidence(Side.Left),
            TurnRight = _turns.Confidence(Side.Right),
            LaneChange = _laneChanges.GoingOn,
            HasCrossed = _laneChanges.HasCrossed,
            Turn = _turns.GoingOn,
            LateralSpeed = _laneChanges.LateralSpeed,
        };
        Log(world.Intent, world);
    }

    public void Transfer(StateTransfer state)
    {
        _laneChanges.Transfer(state);
        _turns.Transfer(state);
        state.Value(ref _nextLog);
    }

    private static ManoeuvreRecogniser Load(SetupFiles files, ManoeuvreSettings settings, ManoeuvreKind kind)
    {
        var (path, threshold) = kind == ManoeuvreKind.Turn
            ? (settings.TurnModel, settings.TurnThreshold)
            : (settings.LaneChangeModel, settings.LaneChangeThreshold);
        var model = ModelFile.Parse(files.ReadText(path), path, kind);
        return new ManoeuvreRecogniser(model with { Threshold = threshold ?? model.Threshold });
    }

    private void Observe(ManoeuvreRecogniser recogniser, in Signals signals, (bool Left, bool Right) ruledOut, World world)
    {
        if (recogniser.Observe(signals, ruledOut) is not Side.None and var side)
        {
            _events.Row(world.Utc).Add(recogniser.Kind.Name()).Add(side.Name()).Add(recogniser.Confidence(side)).End();
        }
    }

    private void Log(in DriverIntent intent, World world)
    {
        var sum = intent.LaneChangeLeft + intent.LaneChangeRight + intent.TurnLeft + intent.TurnRight;
        if (world.Time >= _nextLog && sum > WorthLogging)
        {
            _nextLog = world.Time + LogPeriod;
            _confidences.Row(world.Utc)
                .Add(intent.LaneChangeLeft).Add(intent.LaneChangeRight).Add(intent.TurnLeft).Add(intent.TurnRight).End();
        }
    }
}
