using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;
using Edge.Algorithms.Numerics;

namespace Edge.Bench.Training;

/// <summary>Finds manoeuvres with hindsight, from the whole of a track's signals.</summary>
internal static class LabelProposal
{
    /// <summary>A car that is back over the line within this time has only brushed the next lane, s.</summary>
    private const double LeastStay = 3;

    // A turn is a stretch tighter than the first radius (m) that reaches the second, and swings the car by the angle.
    private const double WideRadius = 60, TightRadius = 25, LeastAngle = 50 * Portable.RadiansPerDegree;

    public static List<Label> Find(Signals[] signals, ManoeuvreKind kind) =>
        kind == ManoeuvreKind.Turn ? Turns(signals) : LaneChanges(signals);

    public static IEnumerable<FeatureStep> Steps(Signals[] signals, params Feature[] features)
    {
        var resampler = new FeatureResampler(features);
        foreach (var sample in signals)
        {
            resampler.Add(sample);
            while (resampler.TryNext(out var step))
            {
                yield return step;
            }
        }
    }

    private static List<Label> LaneChanges(Signals[] signals)
    {
        var labels = new List<Label>();
        foreach (var step in Steps(signals, Feature.LaneOffset).Where(step => step.Crossed != Side.None))
        {
            if (labels is [.., var last] && last.Side != step.Crossed && step.Time - last.T < LeastStay)
            {
                labels.RemoveAt(labels.Count - 1);
            }
            else
            {
                labels.Add(new Label(step.Time, step.Crossed));
            }
        }

        return labels;
    }

    private static List<Label> Turns(Signals[] signals)
    {
        var (labels, swing) = (new List<Label>(), new List<(double Time, double Angle)>());
        var (side, peak) = (Side.None, 0.0);
        foreach (var step in Steps(signals, Feature.Curvature, Feature.Speed).Append(default))
        {
            var curvature = step.Frame[(int)Feature.Curvature];
            var (speed, now) =
                (step.Frame[(int)Feature.Speed], (Side)(Math.Abs(curvature) > 1 / WideRadius ? Math.Sign(curvature) : 0));

            // A wait in the middle of a turn does not end it.
            if (step.IsFirst || step.Time == 0 || (now != side && speed > 1))
            {
                if (side != Side.None && peak > 1 / TightRadius && swing[^1].Angle > LeastAngle)
                {
                    labels.Add(
                        new Label(swing.Find(point => point.Angle >= Math.Min(swing[^1].Angle, Math.PI / 2) / 2).Time, side));
                }

                (side, peak) = (now, 0);
                swing.Clear();
            }

            peak = Math.Max(peak, curvature * (int)side);
            swing.Add(
                (step.Time, (swing is [.., var last] ? last.Angle : 0) + curvature * (int)side * speed / FeatureResampler.Rate));
        }

        return labels;
    }
}
