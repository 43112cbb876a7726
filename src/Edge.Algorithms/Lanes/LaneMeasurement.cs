using System.Buffers.Binary;
using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Lanes;

/// <summary>A line as the loop gets it. Lengths are in camera heights, which one camera can measure; metres it cannot.</summary>
/// <param name="Left">Of the paint's middle, abreast of the camera.</param>
internal readonly record struct MeasuredLine(LineType Type, double Left, double Confidence)
{
    public bool IsSeen => Type != LineType.None;
}

/// <summary>What one frame says about the own lane. Its bytes are what a recording holds of the frame.</summary>
/// <param name="Pitch">Of the camera against the road; rad, down positive.</param>
/// <param name="Yaw">Of the camera against the lane; rad, left positive.</param>
/// <param name="Bend">The lane's curvature times the camera's height; left positive.</param>
internal readonly record struct LaneMeasurement(MeasuredLine Left, MeasuredLine Right, double Pitch, double Yaw, double Bend)
{
    public const int Size = 21;
    public const byte Version = 1;

    private const double AngleUnit = 5e-5, BendUnit = 2e-6, PlaceUnit = 1e-3, FarUnit = 5e-3;

    // The packets of release 0.1 end before the far point.
    private const int NearSize = 15;

    /// <summary>From <see cref="FarLane"/>.</summary>
    public FarPaint Far { get; init; }

    public bool HasBoth => Left.IsSeen && Right.IsSeen;

    public static LaneMeasurement Of(in OwnLane lane, in Lens lens)
    {
        if (!lane.HasAny)
        {
            return default;
        }

        var (shape, focal) = (lane.Shape, lens.Focal.X);
        var pitch = Portable.Atan((lens.Centre.Y - shape.Horizon) / focal);
        var level = Portable.Cos(pitch);
        var yaw = Portable.Atan((shape.Column - lens.Centre.X) * level / focal);
        var bend = -2 * shape.Bend * level * level * level / (focal * focal);

        // A camera that is turned as well as pitched sees every line shifted by the same small amount.
        var (scale, shift) = (Portable.Cos(yaw) / level, Portable.Sin(yaw) * Portable.Tan(pitch));
        return new LaneMeasurement(Line(lane.Left), Line(lane.Right), pitch, yaw, bend) { Far = lane.Far };

        MeasuredLine Line(in SeenLine line) =>
            line.IsSeen ? new(line.Type, -line.Slant * scale - shift, line.Confidence) : default;
    }

    /// <summary>The inverse of <see cref="Of"/>: where a camera with this lens sees these lines.</summary>
    public OwnLane InPicture(in Lens lens)
    {
        var (focal, level) = (lens.Focal.X, Portable.Cos(Pitch));
        var shape = new RoadShape(
            lens.Centre.Y - focal * Portable.Tan(Pitch),
            lens.Centre.X + focal * Portable.Tan(Yaw) / level,
            -Bend * focal * focal / (2 * level * level * level));
        var (scale, shift) = (Portable.Cos(Yaw) / level, Portable.Sin(Yaw) * Portable.Tan(Pitch));
        return new OwnLane(shape, Line(Left), Line(Right));

        SeenLine Line(in MeasuredLine line) => new(line.Type, -(line.Left + shift) / scale, FarDrop: 0, line.Confidence);
    }

    /// <summary>Null for bytes of another version or too few of them.</summary>
    public static LaneMeasurement? Unpack(ReadOnlySpan<byte> bytes) => bytes.Length < NearSize || bytes[0] != Version
        ? null
        : new(
            UnpackLine(bytes[1..]), UnpackLine(bytes[5..]),
            Read(bytes[9..], AngleUnit), Read(bytes[11..], AngleUnit), Read(bytes[13..], BendUnit))
        {
            Far = bytes.Length < Size
                ? default
                : new FarPaint(new Vec2(Read(bytes[15..], FarUnit), Read(bytes[17..], FarUnit)), Read(bytes[19..], AngleUnit)),
        };

    public ReadOnlySpan<byte> Pack(Span<byte> bytes)
    {
        bytes[0] = Version;
        PackLine(Left, bytes[1..]);
        PackLine(Right, bytes[5..]);
        Write(bytes[9..], Pitch, AngleUnit);
        Write(bytes[11..], Yaw, AngleUnit);
        Write(bytes[13..], Bend, BendUnit);
        Write(bytes[15..], Far.Place.X, FarUnit);
        Write(bytes[17..], Far.Place.Y, FarUnit);
        Write(bytes[19..], Far.Slope, AngleUnit);
        return bytes[..Size];
    }

    private static MeasuredLine UnpackLine(ReadOnlySpan<byte> bytes) =>
        new((LineType)(bytes[0] & 3), Read(bytes[1..], PlaceUnit), bytes[3] / 255.0);

    private static void PackLine(in MeasuredLine line, Span<byte> bytes)
    {
        bytes[0] = (byte)line.Type;
        Write(bytes[1..], line.Left, PlaceUnit);
        bytes[3] = byte.CreateSaturating(Math.Round(line.Confidence * 255));
    }

    private static double Read(ReadOnlySpan<byte> bytes, double unit) => BinaryPrimitives.ReadInt16LittleEndian(bytes) * unit;

    private static void Write(Span<byte> bytes, double value, double unit) =>
        BinaryPrimitives.WriteInt16LittleEndian(bytes, short.CreateSaturating(Math.Round(value / unit)));
}
