using System.Text.Json;
using Edge.Algorithms.Collision;
using Edge.Algorithms.Numerics;

namespace Edge.Bench.Calc;

/// <summary>`calc collision`: the probability that the boxes `a` and `b` overlap.</summary>
internal static class CollisionAnswer
{
    public static void Write(Question question, Utf8JsonWriter answer) =>
        answer.WriteNumber("p", Math.Round(CollisionProbability.Of(ReadBox(question["a"]), ReadBox(question["b"])), 6));

    private static UncertainBox ReadBox(Question box)
    {
        var (xx, xy, yy) = (box["var_x"].Number(min: 0), box["cov_xy"].Number(), box["var_y"].Number(min: 0));

        // A singular covariance that was rounded for printing may be a little beyond singular.
        var most = Math.Sqrt(xx * yy);
        if (Math.Abs(xy) > 1.001 * most + 1e-3)
        {
            throw box["cov_xy"].Error("must not exceed the root of var_x × var_y");
        }

        return new UncertainBox(
            new Vec2(box["x"].Number(), box["y"].Number()),
            new Covariance2(xx, Math.Clamp(xy, -most, most), yy),
            box["heading"].Number(-1e6, 1e6),
            box["sigma_heading"].Number(min: 0),
            box["length"].Number(0, 1e4),
            box["width"].Number(0, 1e4));
    }
}
