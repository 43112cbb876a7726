namespace Edge.Algorithms.Numerics;

/// <summary>A point or vector in a plane. Angles count from x towards y.</summary>
internal readonly record struct Vec2(double X, double Y)
{
    public double LengthSquared => X * X + Y * Y;

    public double Length => Math.Sqrt(LengthSquared);

    public double Angle => Portable.Atan2(Y, X);

    /// <summary>Turned a quarter to the left.</summary>
    public Vec2 Left => new(-Y, X);

    /// <summary>The unit vector in this direction; along x for the zero vector.</summary>
    public Vec2 Unit => Length is > 0 and var length ? this / length : new Vec2(1, 0);

    public static Vec2 FromAngle(double angle)
    {
        var (sin, cos) = Portable.SinCos(angle);
        return new Vec2(cos, sin);
    }

    public static Vec2 operator +(Vec2 a, Vec2 b) => new(a.X + b.X, a.Y + b.Y);

    public static Vec2 operator -(Vec2 a, Vec2 b) => new(a.X - b.X, a.Y - b.Y);

    public static Vec2 operator -(Vec2 a) => new(-a.X, -a.Y);

    public static Vec2 operator *(Vec2 a, double scale) => new(a.X * scale, a.Y * scale);

    public static Vec2 operator *(double scale, Vec2 a) => a * scale;

    public static Vec2 operator /(Vec2 a, double scale) => new(a.X / scale, a.Y / scale);

    public double Dot(Vec2 other) => X * other.X + Y * other.Y;

    /// <summary>Positive where <paramref name="other"/> points to the left of this.</summary>
    public double Cross(Vec2 other) => X * other.Y - Y * other.X;

    /// <summary>From a frame whose x axis is the unit vector <paramref name="axis"/> into the frame that holds it.</summary>
    public Vec2 OutOf(Vec2 axis) => axis * X + axis.Left * Y;

    /// <summary>The inverse of <see cref="OutOf"/>: the parts along and to the left of <paramref name="axis"/>.</summary>
    public Vec2 Into(Vec2 axis) => new(axis.Dot(this), axis.Cross(this));

    /// <summary>A record's own would print <see cref="Left"/> too, without end.</summary>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
}
