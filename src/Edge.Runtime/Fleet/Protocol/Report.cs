using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Localization;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>Something that a box has sensed, in metres east and north of its car's centre.</summary>
/// <param name="Sigma">Of the position relative to that car, on each axis, m.</param>
internal readonly record struct Sighting(Body Body, double Sigma);

/// <summary>
/// A box's share of the common picture. It holds only what its own sensors gave, so nothing comes back to count twice.
/// </summary>
internal struct Report
{
    /// <summary>False without a position. Nothing else is then valid.</summary>
    public bool IsPlaced;

    /// <summary>Of the car's centre.</summary>
    public GeoPoint Place;

    /// <summary>Of <see cref="Place"/> across the heading, where it decides the lane, m.</summary>
    public double Sigma;

    /// <summary>At the origin; its heading counts from east.</summary>
    public Body Car;

    public Few<Sighting> Sightings;
}
