using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Edge.Runtime.Fleet;

/// <summary>
/// Passes fields to or from bytes, little-endian like every processor that Edge runs on. Each method takes the value to write
/// and returns the value read, so one description of a layout serves both ways.
/// </summary>
internal ref struct Wire
{
    private readonly ReadOnlySpan<byte> _source;
    private readonly Span<byte> _target;

    private Wire(ReadOnlySpan<byte> source, Span<byte> target)
    {
        _source = source;
        _target = target;
    }

    public int Position { get; private set; }

    /// <summary>The bytes ended early, or held an impossible value.</summary>
    public bool IsBroken { get; private set; }

    public static Wire Reading(ReadOnlySpan<byte> bytes) => new(bytes, default);

    public static Wire Writing(Span<byte> buffer) => new(buffer, buffer);

    public T Pass<T>(T value)
        where T : unmanaged
    {
        if (!Require(Unsafe.SizeOf<T>() <= _source.Length - Position))
        {
            return default;
        }

        if (!_target.IsEmpty)
        {
            MemoryMarshal.Write(_target[Position..], value);
        }

        value = MemoryMarshal.Read<T>(_source[Position..]);
        Position += Unsafe.SizeOf<T>();
        return value;
    }

    /// <summary>One byte, from 0 to <paramref name="most"/>.</summary>
    public int Small(int value, int most) => Pass((byte)value) is var passed && Require(passed <= most) ? passed : 0;

    public bool Flag(bool value) => Small(value ? 1 : 0, 1) == 1;

    /// <summary>A signed 16-bit count of units. What does not fit is cut to the range.</summary>
    public double Scaled(double value, double unit) => Pass(short.CreateSaturating(Math.Round(value / unit))) * unit;

    /// <inheritdoc cref="Scaled"/>
    public double Positive(double value, double unit) =>
        Scaled(Math.Max(0, value), unit) is var passed && Require(passed >= 0) ? passed : 0;

    public double Degrees(double value, double most) =>
        Pass((int)Math.Round(value * 1e7)) / 1e7 is var passed && Require(Math.Abs(passed) <= most) ? passed : 0;

    public double Single(double value, double most) =>
        Pass((float)value) is var passed && Require(Math.Abs(passed) <= most) ? passed : 0;

    private bool Require(bool condition)
    {
        IsBroken |= !condition;
        return condition;
    }
}
