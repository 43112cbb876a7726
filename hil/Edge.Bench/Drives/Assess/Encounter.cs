using Edge.Algorithms.MaxEntropy;

namespace Edge.Bench.Assess;

/// <summary>A time behind one lead in which the follower came close. Its measures come from the samples, unfiltered.</summary>
/// <param name="T">Of the least TTC, or of the least THW where the gap never shrank.</param>
/// <param name="Other">The lead, where the tracks name it.</param>
/// <param name="Ttc">The least; infinite where the gap never shrank.</param>
/// <param name="Thw">The least.</param>
internal sealed record Encounter(double T, string? Other, double Ttc, double Thw)
{
    /// <summary>Following is close below either of these, s.</summary>
    public const double CloseTtc = 5, CloseThw = 0.9;

    public static IEnumerable<Encounter> Of(Track track)
    {
        Encounter? open = null;
        foreach (var (time, lead, ttc, thw) in Measures(track).Append((0, null, double.NaN, double.NaN)))
        {
            if (open is not null && (double.IsNaN(thw) || lead != open.Other))
            {
                if (open.Ttc < CloseTtc || open.Thw < CloseThw)
                {
                    yield return open;
                }

                open = null;
            }

            if (!double.IsNaN(thw))
            {
                open ??= new Encounter(time, lead, ttc, thw);
                var isClosest = ttc < open.Ttc || (double.IsInfinity(open.Ttc) && thw < open.Thw);
                open = new Encounter(isClosest ? time : open.T, lead, Math.Min(open.Ttc, ttc), Math.Min(open.Thw, thw));
            }
        }
    }

    /// <summary>For each sample. The THW is NaN without a lead.</summary>
    public static IEnumerable<(double T, string? Lead, double Ttc, double Thw)> Measures(Track track)
    {
        var last = new TrackSample(double.NegativeInfinity, null);
        foreach (var sample in track.Samples)
        {
            var closing = sample.Speed - sample.LeadSpeed ?? ClosingByGap(last, sample);
            var measures = sample.Gap is { } gap ? FollowingMeasures.Of(gap, sample.Speed, closing, null, null) : default;
            yield return (sample.T, sample.LeadId, measures.Ttc ?? double.PositiveInfinity, measures.Thw ?? double.NaN);
            last = sample;
        }
    }

    // A gap that shrinks faster than the follower drives belongs to another lead.
    private static double? ClosingByGap(in TrackSample last, in TrackSample sample) =>
        sample.T - last.T <= TrackSensors.Stale
            && (last.Gap - sample.Gap) / (sample.T - last.T) is { } rate && rate <= sample.Speed + 1
            ? rate
            : null;
}
