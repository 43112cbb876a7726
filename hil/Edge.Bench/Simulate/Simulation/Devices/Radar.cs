using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>
/// The RAV4's radar: sixteen tracks, 20 times a second. A target keeps its track, and the nearest get one first.
/// </summary>
internal sealed class Radar(Mount mount, RadarModel model) : IDevice
{
    private const byte Bus = 1;
    private const uint FirstTrack = 528;
    private const int Tracks = 16;
    private const double Period = 0.05, FrameTime = 0.00025, EmptyDistance = 327.64;

    // The point that reflects wanders over a vehicle's rear, however near it is.
    private const double Glint = 0.05;

    private readonly Ticker _scans = mount.Every(Period);
    private readonly RadarView _view = new(mount, model);
    private readonly Track[] _tracks = new Track[Tracks];
    private byte _counter;

    public void Step()
    {
        while (_scans.Due(out var delay))
        {
            Assign(_view.Scan(Period, delay));
            _counter++;
            for (var i = 0; i < Tracks; i++)
            {
                Encode(i, ref _tracks[i]).Send(mount, Bus, delay + model.Latency + i * FrameTime);
            }
        }
    }

    private void Assign(List<Echo> echoes)
    {
        echoes.Sort(static (a, b) => a.Position.LengthSquared.CompareTo(b.Position.LengthSquared));
        var kept = Math.Min(echoes.Count, Tracks);
        Span<bool> known = stackalloc bool[Tracks];
        foreach (ref var track in _tracks.AsSpan())
        {
            var found = 0;
            while (found < kept && echoes[found].Source != track.Echo?.Source)
            {
                found++;
            }

            track = found < kept ? track with { Echo = echoes[found] } : default;
            if (found < kept)
            {
                known[found] = true;
            }
        }

        for (var i = 0; i < kept; i++)
        {
            if (!known[i])
            {
                _tracks[Array.FindIndex(_tracks, static track => track.Echo is null)] =
                    new Track(echoes[i], IsNew: true, LostUntil: 0);
            }
        }
    }

    private ToyotaFrame Encode(int index, ref Track track)
    {
        var (random, now) = (mount.Random, mount.Traffic.Time);
        var frame = new ToyotaFrame(FirstTrack + (uint)index);
        frame.Put(7, 8, _counter);
        if (track.Echo is not null && random.Chance(model.DropoutRate * Period))
        {
            track = track with { IsNew = true, LostUntil = now + random.Uniform(0, model.DropoutTime) };
        }

        if (track.Echo is not { } echo || now < track.LostUntil)
        {
            frame.Put(15, 15, EmptyDistance, 0.01);
            return frame;
        }

        var across = Glint + echo.Position.X * model.AngleNoiseDeg * Portable.RadiansPerDegree;
        frame.Put(15, 15, echo.Position.X + random.Normal(model.RangeNoise), 0.01);
        frame.Put(31, 11, -echo.Position.Y + random.Normal(across), 0.04, signed: true);
        frame.Put(36, 1, track.IsNew ? 1 : 0);
        frame.Put(47, 12, echo.Rate + random.Normal(model.SpeedNoise), 0.025, signed: true);
        frame.Put(48, 1, 1);
        track = track with { IsNew = false };
        return frame;
    }

    private readonly record struct Track(Echo? Echo, bool IsNew, double LostUntil);
}
