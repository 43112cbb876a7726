using System.Buffers.Binary;
using System.Text;

namespace Edge.Runtime.Core;

/// <summary>
/// The rows of one cycle as JSON, written without allocation. A row that does not fit is dropped, and counted.
/// Each is stored as its topic's index (u16), its length (u16) and its text.
/// </summary>
internal sealed class RowBuffer(Counter dropped)
{
    public const int Capacity = 60_000;
    public const int Header = 4;

    private const ulong DigestPrime = 0x9E3779B97F4A7C15;

    private readonly byte[] _bytes = new byte[Capacity];
    private Field[] _fields = [];
    private int _complete, _length, _nextField;
    private bool _overflowed, _needsComma, _isSkipped;

    /// <summary>A hash of every number in this cycle's rows before rounding, so that a replay is checked to the bit.</summary>
    public ulong Digest { get; private set; }

    /// <summary>For a bench that reads one topic and records nothing: the rows of all others are not written.</summary>
    public int? OnlyTopic { get; set; }

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _complete);

    private Field Current => _fields[_nextField - 1];

    public void Clear() => (_complete, Digest) = (0, 0);

    public RowBuffer Begin(Topic topic)
    {
        (_fields, _length, _nextField, _overflowed, _needsComma) = (topic.Fields, _complete, 0, false, false);
        _isSkipped = OnlyTopic is { } wanted && wanted != topic.Index;
        return Append([(byte)topic.Index, (byte)(topic.Index >> 8), 0, 0, (byte)'{']);
    }

    /// <summary>NaN and infinity are written as null.</summary>
    public RowBuffer Add(double? number) => NextField(FieldType.Number).Number(number ?? double.NaN);

    public RowBuffer Add(bool flag) => NextField(FieldType.Flag).Append(flag ? "true"u8 : "false"u8);

    /// <summary>For the program's own words, which need no escaping.</summary>
    public RowBuffer Add(string? text) => text is null ? NextField(FieldType.Text).Append("null"u8) : Add(text.AsSpan());

    /// <inheritdoc cref="Add(string?)"/>
    public RowBuffer Add(ReadOnlySpan<char> text) => NextField(FieldType.Text).Quoted(text);

    public RowBuffer Add(ReadOnlySpan<double> numbers)
    {
        Open();
        foreach (var number in numbers)
        {
            Item(number);
        }

        return Close();
    }

    /// <summary>Begins a list or an object of named numbers. Add its items, then close it.</summary>
    public RowBuffer Open()
    {
        var named = _fields[_nextField].Type == FieldType.Named;
        NextField(named ? FieldType.Named : FieldType.List).Append(named ? "{"u8 : "["u8);
        _needsComma = false;
        return this;
    }

    public RowBuffer Item(double number) => Comma().Number(number);

    public RowBuffer Item(string name, double number) => Comma().Quoted(name).Append(":"u8).Number(number);

    public RowBuffer ItemIf(bool wanted, string name, double number) => wanted ? Item(name, number) : this;

    public RowBuffer Close()
    {
        _needsComma = true;
        return Append(Current.Type == FieldType.Named ? "}"u8 : "]"u8);
    }

    public void End()
    {
        if (_nextField != _fields.Length)
        {
            throw new InvalidOperationException($"The row lacks {_fields[_nextField].Name}.");
        }

        if (_isSkipped)
        {
            return;
        }

        Append("}"u8);
        if (_overflowed)
        {
            dropped.Add();
            return;
        }

        BinaryPrimitives.WriteUInt16LittleEndian(_bytes.AsSpan(_complete + 2), (ushort)(_length - _complete - Header));
        _complete = _length;
    }

    public Enumerator GetEnumerator() => new(Bytes);

    private RowBuffer NextField(FieldType type)
    {
        _nextField++;
        return _isSkipped ? this
            : Current.Type == type ? Comma().Quoted(Current.Name).Append(":"u8)
            : throw new InvalidOperationException($"{Current.Name} is not of type {type}.");
    }

    private RowBuffer Comma()
    {
        Append(_needsComma ? ","u8 : []);
        _needsComma = true;
        return this;
    }

    private RowBuffer Quoted(ReadOnlySpan<char> text)
    {
        Append("\""u8);
        _overflowed |= !Encoding.UTF8.TryGetBytes(text, _bytes.AsSpan(_length), out var written);
        _length += written;
        return Append("\""u8);
    }

    private RowBuffer Number(double number)
    {
        if (_isSkipped)
        {
            return this;
        }

        // The bits of a NaN differ between processors.
        var bits = double.IsNaN(number) ? 1 : BitConverter.DoubleToUInt64Bits(number);
        Digest = ulong.RotateLeft((Digest ^ bits) * DigestPrime, 31);
        return Append(FixedPoint.Format(number, Current.Decimals, stackalloc byte[FixedPoint.MaxLength]));
    }

    private RowBuffer Append(scoped ReadOnlySpan<byte> text)
    {
        _overflowed |= !text.TryCopyTo(_bytes.AsSpan(_length));
        _length += _overflowed ? 0 : text.Length;
        return this;
    }

    public readonly ref struct Row(int topic, ReadOnlySpan<byte> json)
    {
        public int Topic { get; } = topic;

        public ReadOnlySpan<byte> Json { get; } = json;
    }

    public ref struct Enumerator(ReadOnlySpan<byte> bytes)
    {
        private ReadOnlySpan<byte> _rest = bytes;

        public Row Current { get; private set; }

        public bool MoveNext()
        {
            if (_rest.IsEmpty)
            {
                return false;
            }

            var end = Header + BinaryPrimitives.ReadUInt16LittleEndian(_rest[2..]);
            Current = new Row(BinaryPrimitives.ReadUInt16LittleEndian(_rest), _rest[Header..end]);
            _rest = _rest[end..];
            return true;
        }
    }
}
