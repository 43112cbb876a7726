namespace Edge.Bench.Evidence;

/// <summary>A speed, and a deceleration that lasts until it stands; m/s and m/s², neither negative.</summary>
internal readonly record struct Slowing(double Speed, double Decel)
{
    public double TimeToStand => Decel > 0 ? Speed / Decel : double.PositiveInfinity;

    public double SpeedAt(double time) => Math.Max(Speed - Decel * time, 0);
}

/// <summary>The miss distance behind a lead. It shares no code with the box's braking reserve.</summary>
internal static class LeastGap
{
    /// <summary>The follower goes on as now for <paramref name="delay"/>, then brakes. Negative for a crash.</summary>
    public static double Of(double gap, Slowing own, Slowing lead, double delay, double braking)
    {
        var braked = new Slowing(own.SpeedAt(delay), braking);
        var end = delay + braked.TimeToStand;

        // Between these times both speeds are straight lines.
        Span<double> corners = [delay, Math.Min(own.TimeToStand, delay), Math.Min(lead.TimeToStand, end), end];
        corners.Sort();
        var (least, time, closing) = (gap, 0.0, own.Speed - lead.Speed);
        foreach (var next in corners)
        {
            var closingNext = (next < delay ? own.SpeedAt(next) : braked.SpeedAt(next - delay)) - lead.SpeedAt(next);
            if (closing > 0 && closingNext < 0)
            {
                var untilLevel = (next - time) * closing / (closing - closingNext);
                least = Math.Min(least, gap - closing * untilLevel / 2);
            }

            gap -= (closing + closingNext) / 2 * (next - time);
            least = Math.Min(least, gap);
            (time, closing) = (next, closingNext);
        }

        return least;
    }
}
