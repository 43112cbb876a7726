using Edge.Algorithms.Numerics;
using Edge.Bench.Evidence;

namespace Edge.Tests.Bench.Evidence;

public class EstimateTests
{
    // The worked examples of Newcombe 1998, "Two-sided confidence intervals for the single proportion", method 3.
    [Theory]
    [InlineData(81, 263, 0.2553, 0.3662)]
    [InlineData(15, 148, 0.0624, 0.1605)]
    [InlineData(0, 20, 0, 0.1611)]
    [InlineData(1, 29, 0.0061, 0.1718)]
    public void A_share_of_independent_cases_has_Wilsons_interval(int count, int cases, double low, double high)
    {
        var share = Estimate.Share([.. Enumerable.Range(0, cases).Select(i => (i < count ? 1 : 0, 1))]);

        Assert.Equal((double)count / cases, share.Value);
        Assert.Equal(low, share.Low, 1e-4);
        Assert.Equal(high, share.High, 1e-4);
    }

    [Theory]
    [InlineData(0, 2.84)]
    [InlineData(1, 0.04)]
    [InlineData(8, 1.58)]
    [InlineData(236, 2.72)]
    public void At_each_end_of_a_rate_the_count_is_in_the_outer_fortieth(int count, double hours)
    {
        static double AtMost(int count, double mean)
        {
            var (term, sum) = (Math.Exp(-mean), 0.0);
            for (var k = 0; k <= count; term *= mean / ++k)
            {
                sum += term;
            }

            return sum;
        }

        var rate = Estimate.Rate([(count, hours)]);

        Assert.Equal(0.025, AtMost(count, rate.High * hours), 1e-6);
        Assert.Equal(count == 0 ? 1 : 0.025, 1 - AtMost(count - 1, rate.Low * hours), 1e-6);
    }

    [Fact]
    public void A_rates_interval_still_holds_where_a_few_trips_have_most_of_the_warnings()
    {
        var random = new SeededRandom(1);
        var held = Enumerable.Range(0, 1000).Count(_ =>
        {
            // One trip in ten meets a row of posts, and gets from 1 to 9 warnings: 0.5 in each trip's 0.1 hours.
            var rate = Estimate.Rate(
                [.. Enumerable.Range(0, 200).Select(_ => (random.Chance(0.1) ? 1 + random.Index(9) : 0, 0.1))]);
            return rate.Low <= 5 && 5 <= rate.High;
        });

        Assert.InRange(held / 1000.0, 0.93, 0.985);
    }

    [Fact]
    public void Copies_of_one_event_narrow_no_interval()
    {
        var once = Estimate.Share([.. Enumerable.Range(0, 40).Select(i => (i < 10 ? 1 : 0, 1))]);
        var thrice = Estimate.Share([.. Enumerable.Range(0, 40).Select(i => (i < 10 ? 3 : 0, 3))]);

        Assert.Equal((30, 120), (thrice.Count, thrice.Exposure));
        Assert.Equal(once.Low, thrice.Low, 1e-9);
        Assert.Equal(once.High, thrice.High, 1e-9);
    }

    [Fact]
    public void The_interval_holds_the_true_share_19_times_in_20_where_events_differ()
    {
        var random = new SeededRandom(1);
        var held = Enumerable.Range(0, 2000).Count(_ =>
        {
            // The square of a uniform number has the mean 1/3.
            var chances = Enumerable.Range(0, 42).Select(_ => Math.Pow(random.Uniform(), 2));
            var share = Estimate.Share(
                [.. chances.Select(chance => (Enumerable.Range(0, 3).Count(_ => random.Chance(chance)), 3))]);
            return share.Low <= 1 / 3.0 && 1 / 3.0 <= share.High;
        });

        Assert.InRange(held / 2000.0, 0.93, 0.97);
    }
}
