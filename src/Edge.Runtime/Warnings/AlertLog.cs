using System.Text;
using Edge.Algorithms;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Writes the `alert` topic.</summary>
internal sealed class AlertLog(LoopContext context)
{
    private readonly Topic _topic = context.Topic(
        "alert",
        Field.Text("kind", "forward, lane_departure, side, cross_traffic, crash_risk, hazard, cooperative or fault"),
        Field.Text("level", "notice or warning"),
        Field.Text("side", "left, right or null"),
        Field.Text("cause", "the reason and its numbers, for people"),
        Field.Named("values", "the cause's numbers, for programs"),
        Field.Flag("shown", "false where a more urgent alert had the buzzer and LEDs"));

    private readonly Counter _dropped = context.Counter("outputs_dropped");
    private readonly char[] _text = new char[1024];

    public void Write(in Alert alert, bool shown, double utc)
    {
        var row = _topic.Row(utc)
            .Add(alert.Kind.Name())
            .Add(alert.Level.Name())
            .Add(alert.Side.Name())
            .Add(Describe(alert.Cause))
            .Open();
        for (var i = 0; i < alert.Cause.Count; i++)
        {
            row.Item(alert.Cause[i].Name, alert.Cause[i].Value);
        }

        row.Close().Add(shown).End();
        _dropped.Add(alert.Cause.Dropped);
        context.Outputs.IsNoteworthy |= alert.Kind != AlertKind.Fault;
    }

    /// <summary>As in "braking reserve: reserve 1.28, limit 1.3, gap 54.1".</summary>
    private ReadOnlySpan<char> Describe(in Cause cause)
    {
        Span<byte> digits = stackalloc byte[FixedPoint.MaxLength];
        var length = Append(0, cause.Reason);
        for (var i = 0; i < cause.Count; i++)
        {
            length = Append(Append(Append(length, i == 0 ? ": " : ", "), cause[i].Name), " ");
            length += Encoding.ASCII.GetChars(FixedPoint.Format(cause[i].Value, 2, digits), _text.AsSpan(length));
        }

        return _text.AsSpan(0, length);
    }

    private int Append(int length, string words)
    {
        words.CopyTo(_text.AsSpan(length));
        return length + words.Length;
    }
}
