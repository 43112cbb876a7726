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
    private const double TownSpeed = 14; // m/s

    public bool IsStreet => SpeedLimit <= TownSpeed && !IsMotorRoad;

    public bool IsMotorRoad => Class.StartsWith("motorway") || Class.StartsWith("trunk");

    public bool IsSlipRoad => Class.EndsWith("_link");
}

/// <summary>The lanes on which SUMO's vehicles drive, in metres east and north.</summary>
internal sealed class Network
{
    private const double PieceLength = 4; // m
    private const double Overlap = 0.4; // m, so that the pieces leave no wedge open in a bend

    private readonly SpatialGrid<Piece> _pieces = new(2 * PieceLength);
    private readonly double _widestLane;

    public Network(IReadOnlyList<NetworkEdge> edges, bool isLeftHand = false)
    {
        Edges = edges;
        KerbSide = isLeftHand ? 1 : -1;
        foreach (var (edge, (middle, width)) in edges.SelectMany(edge => edge.Lanes.Select(lane => (edge, lane))))
        {
            _widestLane = Math.Max(_widestLane, width);
            var count = (int)Math.Ceiling(middle.Length / PieceLength);
            for (var i = 0; i < count; i++)
            {
                var piece = Outline.Between(
                    middle.At(middle.Length * i / count).Position, middle.At(middle.Length * (i + 1) / count).Position, width);
                _pieces.Add(piece.Centre, new Piece(edge, piece with { Length = piece.Length + Overlap }));
            }
        }
    }

    public IReadOnlyList<NetworkEdge> Edges { get; }

    /// <summary>The sign of an offset towards the kerb, with left positive.</summary>
    public int KerbSide { get; }

    /// <summary>Whether an oncoming lane lies right beside its innermost one.</summary>
    public bool IsTwoWay(NetworkEdge edge)
    {
        const double Beyond = 0.4; // m
        const double Oncoming = -0.9; // cosine
        var (middle, width) = edge.Lanes[^1];
        var halfway = middle.At(middle.Length / 2);
        return LanesAt(halfway.Beside(-KerbSide * (width / 2 + Beyond))).Any(lane => lane.Dot(halfway.Direction) < Oncoming);
    }

    /// <summary>The edge of each lane whose side a shape comes within a gap of.</summary>
    public IEnumerable<NetworkEdge> EdgesNear(Outline shape, double gap) => PiecesAt(shape, gap).Select(piece => piece.Edge);

    /// <summary>The direction of each lane that covers a place, not counting an inset along its sides.</summary>
    public IEnumerable<Vec2> LanesAt(Vec2 place, double inset = 0) =>
        PiecesAt(Outline.Point(place), -inset).Select(piece => piece.Outline.Direction);

    private IEnumerable<Piece> PiecesAt(Outline shape, double widening) =>
        _pieces.Within(shape.Radius + (PieceLength + Overlap + _widestLane) / 2 + Math.Max(widening, 0), shape.Centre, [])
            .Where(piece => shape.ClearanceTo(piece.Outline with { Width = piece.Outline.Width + 2 * widening }) < 0);

    private sealed record Piece(NetworkEdge Edge, Outline Outline);
}
