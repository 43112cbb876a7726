using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

internal enum FixtureKind
{
    ParkedCar,
    Post,

    /// <summary>One beam of a guard rail.</summary>
    Rail,
}

/// <summary>Something that stands beside the road.</summary>
/// <param name="Id">Tells it from the others. The beams of a rail are numbered in a row.</param>
internal sealed record Fixture(int Id, FixtureKind Kind, Outline Outline)
{
    public const double LongestRadius = 3; // m: no outline reaches further from its centre
}

/// <summary>A painted line.</summary>
/// <param name="Points">Two or more, about <see cref="Spacing"/> apart.</param>
/// <param name="Dashes">The lengths of a dash and of a dash with its gap, m; null for a solid line.</param>
internal sealed record Marking(IReadOnlyList<Vec2> Points, (double Dash, double Period)? Dashes = null)
{
    public const double Spacing = 2.5; // m
    public const double Width = 0.12; // m
}

/// <summary>What stands beside a town's roads, and what is painted on them. It never changes, so runs may share it.</summary>
internal sealed class Scenery
{
    private const double CellSize = 32; // m
    private const int IndexedEvery = 8; // points of a marking

    private readonly SpatialGrid<Fixture> _fixtures = new(CellSize);
    private readonly SpatialGrid<Marking> _markings = new(CellSize);

    public Scenery(IReadOnlyList<Fixture> fixtures, IReadOnlyList<Marking> markings)
    {
        Fixtures = fixtures;
        Markings = markings;
        foreach (var fixture in fixtures)
        {
            _fixtures.Add(fixture.Outline.Centre, fixture);
        }

        foreach (var marking in markings)
        {
            for (var i = 0; i < marking.Points.Count; i += IndexedEvery)
            {
                _markings.Add(marking.Points[i], marking);
            }
        }
    }

    public IReadOnlyList<Fixture> Fixtures { get; }

    public IReadOnlyList<Marking> Markings { get; }

    /// <summary>Fills <paramref name="found"/> anew with the fixtures whose centres lie within the radius.</summary>
    public List<Fixture> FixturesWithin(double radius, Vec2 centre, List<Fixture> found) =>
        _fixtures.Within(radius, centre, found);

    /// <summary>Each marking that comes within the radius, and a few more.</summary>
    public IEnumerable<Marking> MarkingsWithin(double radius, Vec2 centre) =>
        _markings.Within(radius + IndexedEvery * Marking.Spacing, centre, []).Distinct();
}
