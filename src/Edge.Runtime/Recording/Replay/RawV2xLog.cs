using Edge.Drivers.V2x.Captures;
using Edge.Runtime.Core;

namespace Edge.Runtime.Recording;

/// <summary>A capture of V2X packets.</summary>
internal sealed class RawV2xLog(string path) : RawLog(path)
{
    // Packets without stamps are taken to come at the highest rate of CAMs.
    private const long UnstampedPeriodNs = 100_000_000;

    private readonly Capture _capture = Capture.Open(path);
    private long _timeNs;

    public override IEnumerable<string> Remarks => _capture.Damage is { } damage ? [damage] : [];

    public override bool TryRead(out Packet packet)
    {
        var found = _capture.TryRead(out var bytes);
        _timeNs = _capture.UtcNs ?? _timeNs + UnstampedPeriodNs;
        packet = new Packet(Port.V2x, 0, _timeNs, bytes[..Math.Min(bytes.Length, Packet.MaxLength)]);
        return found;
    }

    public override void Dispose() => _capture.Dispose();
}
