using System.Device.Gpio;
using Edge.Drivers.Files;
using Edge.Drivers.Hmi;

namespace Edge.Bench.Play;

/// <summary>The bench's GPIO inputs, each wired to one of the box's outputs.</summary>
internal sealed class LampWires : IDisposable
{
    private readonly GpioLines _gpio;
    private readonly Dictionary<Lamps, int> _lines;

    /// <param name="gpio">Owned from here on.</param>
    public LampWires(GpioLines gpio, Dictionary<Lamps, int> lines)
    {
        (_gpio, _lines) = (gpio, lines);
        foreach (var line in lines.Values)
        {
            gpio.Claim(line, PinMode.InputPullDown);
        }
    }

    /// <param name="text">As in "buzzer=17,status=27".</param>
    public static Dictionary<Lamps, int> Parse(string text)
    {
        var known = Enum.GetValues<Lamps>()[1..].ToDictionary(lamp => lamp.ToString().ToLowerInvariant());
        Dictionary<Lamps, int> lines = [];
        foreach (var item in text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [var name, var number]
                || !known.TryGetValue(name, out var lamp)
                || !ushort.TryParse(number, out var line) || lines.ContainsValue(line) || !lines.TryAdd(lamp, line))
            {
                throw new InputException(
                    "--lines",
                    $"has \"{item}\"; write NAME=LINE, each name and line once, for any of {string.Join(", ", known.Keys)}");
            }
        }

        return lines.ContainsKey(Lamps.Status)
            ? lines
            : throw new InputException("--lines", "has no status; wire that lamp too, or a dead box would pass for a silent one");
    }

    /// <summary>The box sets its lines one by one, so they are read until two readings agree.</summary>
    public Lamps Read()
    {
        var (before, now) = (ReadOnce(), ReadOnce());
        for (var tries = 0; now != before && tries < 3; tries++)
        {
            (before, now) = (now, ReadOnce());
        }

        return now;
    }

    public void Dispose() => _gpio.Dispose();

    private Lamps ReadOnce() =>
        _lines.Aggregate(Lamps.Off, (lamps, wire) => lamps | (_gpio.IsHigh(wire.Value) ? wire.Key : Lamps.Off));
}
