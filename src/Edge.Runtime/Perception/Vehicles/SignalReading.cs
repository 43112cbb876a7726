using Edge.Drivers.Can;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>How a profile takes one value out of a message: a number in SI units, or 1 and 0 for a switch.</summary>
internal sealed class SignalReading
{
    private readonly DbcSignal[] _signals;
    private readonly double _scale, _offset;
    private readonly double[]? _on;

    private SignalReading(TomlSection section, DbcMessage message, Units? units, bool isSwitch)
    {
        var names = section.Texts("signal") is [_, ..] listed ? listed : [section.RequiredText("signal")];
        _signals = [.. names.Select(name => Find(section, message, name))];
        var factor = units is null ? 1 : FactorOf(section, units, _signals[0]);
        var share = section.Choice("combine", "mean", "sum") == "mean" ? 1.0 / names.Length : 1;
        _scale = section.Number("scale", 1, -1e6, 1e6) * factor * share;
        _offset = section.Number("offset", 0, -1e9, 1e9) * factor;
        _on = isSwitch ? section.Numbers("on", -1e9, 1e9) : null;
    }

    public static SignalReading Number(TomlSection section, DbcMessage message, Units? units) =>
        new(section, message, units, false);

    public static SignalReading Switch(TomlSection section, DbcMessage message) => new(section, message, null, true);

    /// <summary>False where the frame is too short, or is another branch of a multiplexed message.</summary>
    public bool TryRead(ReadOnlySpan<byte> data, out double value)
    {
        value = 0;
        foreach (var signal in _signals)
        {
            if (!signal.TryRead(data, out var part))
            {
                return false;
            }

            value += part;
        }

        value = value * _scale + _offset;
        if (_on is not null)
        {
            value = (_on.Length == 0 ? value != 0 : _on.AsSpan().Contains(value)) ? 1 : 0;
        }

        return double.IsFinite(value);
    }

    private static DbcSignal Find(TomlSection section, DbcMessage message, string name) =>
        message.Signals.FirstOrDefault(signal => signal.Name == name) ?? throw section.Error(
            "signal",
            $"{name} is not in message {message.Name}; {Spelling.Advice(name, message.Signals.Select(signal => signal.Name))}");

    private static double FactorOf(TomlSection section, Units units, DbcSignal signal)
    {
        var unit = section.Text("unit") ?? signal.Unit;
        return units.FactorOf(unit) ?? throw section.Error(
            "unit",
            $"of {signal.Name} is \"{unit}\"; set it to one of {string.Join(", ", units.Known.Select(known => known.Name))}");
    }
}
