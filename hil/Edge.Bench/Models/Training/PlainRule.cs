using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;

namespace Edge.Bench.Training;

/// <summary>
/// The baseline for lane changes: report when the offset is over 0.5 m and, with the last second's movement added, over 1.7 m.
/// A side reports again only after 2 s of quiet.
/// </summary>
internal static class PlainRule
{
    private const double LeastOffset = 0.5, Line = 1.7, Memory = 1, Quiet = 2, Rounding = 1e-4;

    public static List<Label> Reports(Signals[] signals)
    {
        var (reports, lastHeld) = (new List<Label>(), new Dictionary<Side, double>());
        var samples = Array.FindAll(signals, sample => sample.LaneOffset is not null);
        var travelled = new double[samples.Length];
        for (int now = 1, then = 0; now < samples.Length; now++)
        {
            // The jump of the offset at a line is no movement.
            var (time, offset) = (samples[now].Time, samples[now].LaneOffset!.Value);
            var moved = offset - samples[now - 1].LaneOffset!.Value;
            travelled[now] = travelled[now - 1] + (Math.Abs(moved) > Line ? 0 : moved);
            while (samples[then].Time < time - Memory - Rounding)
            {
                then++;
            }

            var side = (Side)Math.Sign(offset);
            if (Math.Abs(offset) > LeastOffset && (offset + travelled[now] - travelled[then]) * (int)side > Line)
            {
                if (time - lastHeld.GetValueOrDefault(side, double.NegativeInfinity) > Quiet + Rounding)
                {
                    reports.Add(new Label(time, side));
                }

                lastHeld[side] = time;
            }
        }

        return reports;
    }
}
