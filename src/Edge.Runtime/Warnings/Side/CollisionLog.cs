using Edge.Algorithms;
using Edge.Algorithms.Collision;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Writes the `collision` topic: the most dangerous pair of paths, while there is some danger.</summary>
internal sealed class CollisionLog(LoopContext context, DangerTemplate template)
{
    private const double Period = 0.1, LeastDanger = 0.1;

    /// <summary>Every third box is recorded, as these many numbers.</summary>
    public const int Stride = 3, BoxNumbers = 7;

    private const string BoxList = "a box every 0.6 s: x, y, heading, length, width, and the sigmas along and across it";

    private readonly Topic _topic = context.Topic(
        "collision",
        Field.Number("danger", "from the time template; 0.5 gives a notice and 1 a warning", 2),
        Field.Number("id", "of the neighbour", 0),
        Field.List("probability", "of the manoeuvre and an overlap, every 0.2 s from now"),
        Field.List("warn_probability", "the template's line for a warning, at the same times"),
        Field.List("own_path", BoxList),
        Field.List("other_path", BoxList));

    private readonly double[] _curve = new double[PredictedPath.Count];
    private readonly UncertainBox[] _own = new UncertainBox[PredictedPath.Count], _other = new UncertainBox[PredictedPath.Count];
    private int _id;
    private double _next;

    public void Keep(int id, ReadOnlySpan<double> curve, PredictedPath own, PredictedPath other)
    {
        _id = id;
        curve.CopyTo(_curve);
        own.Boxes.CopyTo(_own);
        other.Boxes.CopyTo(_other);
    }

    public void Write(World world)
    {
        if (world.SideThreat.Danger < LeastDanger || world.Time < _next)
        {
            return;
        }

        _next = world.Time + Period;
        var row = _topic.Row(world.Utc).Add(world.SideThreat.Danger).Add(_id).Add(_curve).Open();
        for (var i = 0; i < PredictedPath.Count; i++)
        {
            row.Item(template.WarningProbability(i * PredictedPath.Step));
        }

        Add(Add(row.Close(), _own), _other).End();
    }

    public void Transfer(StateTransfer state) => state.Value(ref _next);

    private static RowBuffer Add(RowBuffer row, UncertainBox[] path)
    {
        row.Open();
        for (var i = 0; i < path.Length; i += Stride)
        {
            var (box, axis) = (path[i], path[i].Outline().Axis);
            row.Item(box.Centre.X).Item(box.Centre.Y).Item(box.Heading).Item(box.Length).Item(box.Width)
                .Item(Math.Sqrt(box.Covariance.Along(axis))).Item(Math.Sqrt(box.Covariance.Along(axis.Left)));
        }

        return row.Close();
    }
}
