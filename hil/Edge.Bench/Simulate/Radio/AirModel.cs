using Edge.Algorithms.Numerics;
using Edge.Runtime.Core;

namespace Edge.Bench.Radio;

/// <summary>Between two times, the named vehicles hear only each other.</summary>
internal sealed record Partition(double From, double Until, IReadOnlyList<string> Vehicles)
{
    public bool Separates(string one, string other, double time) =>
        time >= From && time < Until && Vehicles.Contains(one) != Vehicles.Contains(other);
}

/// <summary>What happens to a packet between two radios. Each receiver has its own luck.</summary>
internal sealed record AirModel
{
    /// <summary>Nothing is heard from farther away, m.</summary>
    public double Range { get; init; } = 400;

    /// <summary>The share of packets lost within range.</summary>
    public double Loss { get; init; }

    /// <summary>The least time under way, s.</summary>
    public double Delay { get; init; } = 0.01;

    /// <summary>The mean of a further, exponentially distributed delay, by which packets can overtake each other, s.</summary>
    public double Jitter { get; init; } = 0.005;

    /// <summary>Of the packets that arrive, the share that does so twice.</summary>
    public double Duplicates { get; init; }

    public IReadOnlyList<Partition> Partitions { get; init; } = [];

    public static AirModel Read(TomlSection section, AirModel usual) => new()
    {
        Range = section.Number("range", usual.Range, 1, 1e5),
        Loss = section.Number("loss", usual.Loss, 0, 1),
        Delay = section.Number("delay", usual.Delay, 0, 60),
        Jitter = section.Number("jitter", usual.Jitter, 0, 10),
        Duplicates = section.Number("duplicates", usual.Duplicates, 0, 1),
        Partitions = [.. section.Sections("partitions").Select(ReadPartition)],
    };

    /// <summary>The delay of each copy of one packet that reaches a receiver: none, one or two.</summary>
    public IEnumerable<double> Arrivals(string sender, string receiver, double distance, double time, SeededRandom random)
    {
        if (distance > Range || Partitions.Any(partition => partition.Separates(sender, receiver, time)) || random.Chance(Loss))
        {
            yield break;
        }

        for (var copies = random.Chance(Duplicates) ? 2 : 1; copies > 0; copies--)
        {
            yield return Delay - Jitter * Portable.Log(1 - random.Uniform());
        }
    }

    private static Partition ReadPartition(TomlSection section) => new(
        section.Number("from", 0, 0, 1e6),
        section.Number("until", double.PositiveInfinity, 0, 1e6),
        section.Texts("vehicles") is [_, ..] names
            ? names
            : throw section.Error("vehicles", "is missing; name those that are cut off"));
}
