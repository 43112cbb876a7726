using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>Finds things by their place. Once it is filled, any number of threads may search it.</summary>
/// <param name="cellSize">Best about the radius of the searches, m.</param>
internal sealed class SpatialGrid<T>(double cellSize)
{
    private readonly Dictionary<(int X, int Y), List<(Vec2 Place, T Thing)>> _cells = [];

    public void Add(Vec2 place, T thing)
    {
        var key = (CellOf(place.X), CellOf(place.Y));
        if (!_cells.TryGetValue(key, out var cell))
        {
            _cells[key] = cell = [];
        }

        cell.Add((place, thing));
    }

    /// <summary>Fills <paramref name="found"/> anew with what lies within the radius, and returns it.</summary>
    public List<T> Within(double radius, Vec2 centre, List<T> found)
    {
        found.Clear();
        for (var x = CellOf(centre.X - radius); x <= CellOf(centre.X + radius); x++)
        {
            for (var y = CellOf(centre.Y - radius); y <= CellOf(centre.Y + radius); y++)
            {
                if (!_cells.TryGetValue((x, y), out var cell))
                {
                    continue;
                }

                foreach (var (place, thing) in cell)
                {
                    if ((place - centre).LengthSquared <= radius * radius)
                    {
                        found.Add(thing);
                    }
                }
            }
        }

        return found;
    }

    private int CellOf(double metres) => (int)Math.Floor(metres / cellSize);
}
