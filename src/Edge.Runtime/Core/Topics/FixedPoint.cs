namespace Edge.Runtime.Core;

/// <summary>Writes a number as JSON with a fixed count of decimals, less its trailing zeros.</summary>
internal static class FixedPoint
{
    public const int MaxLength = 24;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    /// <summary>Gives null for NaN, infinity and whatever needs more than 18 digits.</summary>
    public static ReadOnlySpan<byte> Format(double number, int decimals, Span<byte> buffer)
    {
        var scaled = Math.Round(number * PowersOfTen[decimals]);
        if (!(Math.Abs(scaled) < 1e18))
        {
            return "null"u8;
        }

        var digits = (ulong)Math.Abs(scaled);
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        var start = buffer.Length;
        for (var place = 0; digits > 0 || place <= decimals; place++, digits /= 10)
        {
            if (place == decimals && place > 0)
            {
                buffer[--start] = (byte)'.';
            }

            buffer[--start] = (byte)('0' + digits % 10);
        }

        if (scaled < 0)
        {
            buffer[--start] = (byte)'-';
        }

        return buffer[start..];
    }
}
