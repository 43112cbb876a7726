using System.IO.Hashing;

namespace Edge.Runtime.Perception;

/// <summary>
/// A live sensor's noise makes every frame differ from the last. One that does not comes from a frozen pipeline.
/// </summary>
internal struct FreezeWatch
{
    private const int Probes = 64, ProbeLength = 32;

    private ulong _probed, _whole;

    /// <summary>The whole frame is read only where a few probes of it are unchanged, so the first repeat passes.</summary>
    public bool IsRepeat(ReadOnlySpan<byte> frame)
    {
        var probed = 0UL;
        for (var i = 0; i < Probes; i++)
        {
            probed = XxHash3.HashToUInt64(frame.Slice(i * ((frame.Length - ProbeLength) / Probes), ProbeLength), (long)probed);
        }

        var whole = probed == _probed ? XxHash3.HashToUInt64(frame) : 0;
        var repeat = whole != 0 && whole == _whole;
        (_probed, _whole) = (probed, whole);
        return repeat;
    }
}
