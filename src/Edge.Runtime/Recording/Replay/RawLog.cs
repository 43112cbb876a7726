using Edge.Runtime.Core;

namespace Edge.Runtime.Recording;

/// <summary>A log that another program wrote, as a stream of the loop's packets.</summary>
internal abstract class RawLog(string path) : IDisposable
{
    public string Path => path;

    /// <summary>What the user should know about the log, once it has been read.</summary>
    public abstract IEnumerable<string> Remarks { get; }

    /// <summary>The packet is valid until the next call. Its time is on the log's own clock.</summary>
    public abstract bool TryRead(out Packet packet);

    public abstract void Dispose();
}
