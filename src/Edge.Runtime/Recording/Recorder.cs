using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Runtime.Recording;

/// <summary>
/// Records a simulation or a replay into one file, on the caller's thread. The car uses <see cref="FieldRecorder"/>.
/// </summary>
internal sealed class Recorder : IDisposable
{
    // Cycles wait this long for the first fix, so that a viewer's timeline does not begin in 1970.
    private const int MostHeld = 3 * Cadence.CyclesPerSecond;

    private readonly Stream _file;
    private readonly RecordingWriter _writer;
    private CycleEncoder _encoder;
    private List<byte[]>? _held = [];

    private Recorder(Stream file, Loop loop)
    {
        (_file, _writer, _encoder) = (file, new RecordingWriter(loop), EncoderFor(loop));
        _writer.Begin(file);
    }

    /// <summary>Call before the loop's next cycle.</summary>
    public static Recorder ToFile(string path, Loop loop) => new(OutputFile.Create(path), loop);

    /// <summary>Goes on with another loop of the same setup, or with one whose state was replaced.</summary>
    public void Continue(Loop loop) => _encoder = EncoderFor(loop);

    /// <summary>Call after each step.</summary>
    public void Record(PacketBatch inputs, long cpuNs)
    {
        var bytes = _encoder.Encode(inputs, cpuNs);
        var entry = new CycleEntry(bytes);
        _writer.UtcOffsetNs = entry.Head.UtcOffsetNs;
        if (_held is { Count: < MostHeld } && entry.Head.UtcOffsetNs == 0)
        {
            _held.Add(bytes.ToArray());
            return;
        }

        Release();
        _writer.Write(entry);
    }

    /// <inheritdoc cref="RecordingWriter.WritePicture"/>
    public void AddPicture(long timeNs, string format, ReadOnlySpan<byte> bytes) => _writer.WritePicture(timeNs, format, bytes);

    /// <summary>Copies a picture from another recording.</summary>
    public void AddPictureRow(long stampNs, ReadOnlySpan<byte> json) => _writer.WritePictureRow(stampNs, json);

    public void Dispose()
    {
        using (_file)
        using (_writer)
        {
            Release();
            _writer.End();
        }
    }

    private static CycleEncoder EncoderFor(Loop loop)
    {
        var encoder = new CycleEncoder(loop);
        if (loop.World.Cycle >= 0)
        {
            encoder.KeepState();
        }

        return encoder;
    }

    private void Release()
    {
        _held?.ForEach(bytes => _writer.Write(new CycleEntry(bytes)));
        _held = null;
    }
}
