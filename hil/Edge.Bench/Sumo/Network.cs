using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;

namespace Edge.Bench.Sumo;

internal sealed record NetworkLane(Route Middle, double Width);

/// <summary>One direction of a road from junction to junction, or a way across a junction.</summary>
/// <param name="Class">OpenStreetMap's `highway`, as in "residential"; empty where the network has none.</param>
/// <param name="SpeedLimit">As posted, m/s.</param>
/// <param name="Lanes">From the kerb inwards.</param>
internal sealed record NetworkEdge(string Class, double SpeedLimit, IReadOnlyList<NetworkLane> Lanes, bool IsInJunction = false)
{
    public bool IsMotorRoad => Class.StartsWith("motorway") || Class.StartsWith("trunk");
}

/// <summary>The lanes on which SUMO's vehicles drive, in metres east and north.</summary>
internal sealed class Network
{
    private const double PieceLength = 4; // m

    private readonly SpatialGrid<Outline> _pieces = new(2 * PieceLength);
    private readonly double _widestLane;

    public Network(IReadOnlyList<NetworkEdge> edges, bool isLeftHand = false)
    {
        Edges = edges;
        KerbSide = isLeftHand ? 1 : -1;
        foreach (var (middle, width) in edges.SelectMany(edge => edge.Lanes))
        {
            _widestLane = Math.Max(_widestLane, width);
            var count = (int)Math.Ceiling(middle.Length / PieceLength);
            for (var i = 0; i < count; i++)
            {
                var piece = Outline.Between(
                    middle.At(middle.Length * i / count).Position, middle.At(middle.Length * (i + 1) / count).Position, width);
                _pieces.Add(piece.Centre, piece);
            }
        }
    }

    public IReadOnlyList<NetworkEdge> Edges { get; }

    /// <summary>The sign of an offset towards the kerb, with left positive.</summary>
    public int KerbSide { get; }

    /// <summary>Whether a shape touches a lane, each of whose sides is moved out by a margin, or in by a negative one.</summary>
    public bool Touches(Outline shape, double margin) =>
        _pieces.Within(shape.Radius + (PieceLength + _widestLane) / 2 + Math.Max(margin, 0), shape.Centre, [])
            .Exists(piece => shape.ClearanceTo(piece with { Width = piece.Width + 2 * margin }) < 0);

    /// <summary>Whether a lane lies at this place that runs against this direction.</summary>
    public bool HasOncomingLane(Vec2 place, Vec2 direction) =>
        _pieces.Within((PieceLength + _widestLane) / 2, place, []).Exists(piece =>
            piece.Direction.Dot(direction) < -0.9 && Math.Abs(piece.Direction.Cross(place - piece.Centre)) < piece.Width / 2);
}
