using Edge.Drivers.V2x;

namespace Edge.Runtime.Perception;

/// <summary>A CAM with the moment at which it came.</summary>
/// <param name="Arrival">On the scale of the world's time.</param>
/// <param name="ArrivalUtc">Null while the box does not know UTC.</param>
internal readonly record struct HeardCam(Cam Cam, double Arrival, double? ArrivalUtc);

/// <summary>
/// Dates one sender's CAMs. A stamp that fits UTC is believed. Real senders' clocks can be many seconds off; such a
/// sender is dated by arrival, and its stamps only show whether a CAM is later than the sender's others.
/// </summary>
/// <param name="Delay">How old the last CAM was when it arrived, s.</param>
internal readonly record struct SenderClock(ushort Stamp, double Arrival, double Delay, bool IsSynchronised)
{
    /// <summary>An older CAM is stale, s.</summary>
    private const double MostDelay = 1.5;

    /// <summary>No queue holds a packet this long, but a clock that lacks the leap seconds is 5 s behind.</summary>
    private const double LeastClockError = 4;

    /// <summary>The own UTC lags by the receiver's latency, so a fresh stamp can lie this far ahead, s.</summary>
    private const double MostLead = 0.3;

    /// <summary>Lets the estimated delay fade, or a slow clock would look ever later.</summary>
    private const double DelayMemory = 0.9;

    public bool IsStale => Delay > MostDelay;

    /// <summary>When the state in the last CAM held.</summary>
    public double StateTime => Arrival - Delay;

    public static SenderClock First(in HeardCam heard) =>
        (heard.ArrivalUtc is { } utc ? ItsTime.Between(heard.Cam.Stamp, ItsTime.Stamp(utc)) : double.NaN)
            is >= -MostLead and < LeastClockError and var age
            ? new SenderClock(heard.Cam.Stamp, heard.Arrival, Math.Max(age, 0), IsSynchronised: true)
            : new SenderClock(heard.Cam.Stamp, heard.Arrival, 0, IsSynchronised: false);

    /// <summary>Whether the CAM is no newer than the last: a duplicate, overtaken on the way, or played back.</summary>
    public bool HasSeen(in HeardCam heard) => heard.Arrival - Arrival - Lateness(heard) < 0.002;

    /// <summary>Whether its stamp is too far ahead. To believe it would make the sender's true CAMs look played back.</summary>
    public bool Leaps(in HeardCam heard) => Lateness(heard) < -MostDelay;

    public SenderClock Next(in HeardCam heard) => First(heard) is { IsSynchronised: true } dated
        ? dated
        : new SenderClock(
            heard.Cam.Stamp, heard.Arrival, Math.Max(DelayMemory * Delay + Lateness(heard), 0), IsSynchronised: false);

    // By how much this CAM took longer than the last.
    private double Lateness(in HeardCam heard) =>
        ItsTime.Between(heard.Cam.Stamp, (ushort)(Stamp + (long)Math.Round((heard.Arrival - Arrival) * 1000)));
}
