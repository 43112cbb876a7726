namespace Edge.Algorithms.Tracking;

/// <summary>A Kalman filter for one measured value and its rate of change, such as a speed and its acceleration.</summary>
internal struct RateFilter(double value, double sigma, double rateSigma)
{
    private double _covariance;

    public double Value { get; set; } = value;

    public double Rate { get; set; }

    public double Variance { get; private set; } = sigma * sigma;

    public double RateVariance { get; private set; } = rateSigma * rateSigma;

    /// <param name="wander">The deviation by which the rate changes in one second, as a random walk.</param>
    public void Predict(double elapsed, double wander)
    {
        var noise = wander * wander * elapsed;
        Value += Rate * elapsed;
        Variance += elapsed * (2 * _covariance + elapsed * (RateVariance + noise / 3));
        _covariance += elapsed * (RateVariance + noise / 2);
        RateVariance += noise;
    }

    public void Update(double measured, double noise)
    {
        var (total, innovation) = (Variance + noise * noise, measured - Value);
        var (gain, rateGain) = (Variance / total, _covariance / total);
        Value += gain * innovation;
        Rate += rateGain * innovation;
        RateVariance -= rateGain * _covariance;
        _covariance *= 1 - gain;
        Variance *= 1 - gain;
    }
}
