using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Junctions;

/// <summary>A turn on which a car must give way, and a turn that crosses or joins it.</summary>
internal sealed record CrossingSite(Passage Minor, ConflictZone MinorZone, Passage Major, ConflictZone MajorZone);

/// <summary>The places of a map where two cars can be made to meet.</summary>
internal sealed class CrossingSites
{
    /// <summary>Each car needs this much mapped road before the junction, m.</summary>
    private const double LeastRoad = 60;

    private readonly RoadMap _map;
    private readonly CrossingSite[] _sites;

    /// <param name="allWay">Whether to take the all-way stops, or all other places.</param>
    public CrossingSites(TestGround ground, bool allWay)
    {
        _map = ground.Map;
        _sites =
        [
            .. from turn in ground.Turns
               from conflict in _map.Conflicts(turn).ToArray()
               where EncounterSearch.IsCrossTraffic(conflict) && IsAllWayStop(turn, conflict.Other) == allWay
               let site = SiteOf(ground.PassageOf(turn), ground.PassageOf(conflict.Other))
               where site is not null
               select site,
        ];
    }

    public int Count => _sites.Length;

    /// <summary>Each pair of turns comes up as often as the map expects drivers to take both.</summary>
    public CrossingSite Draw(SeededRandom random)
    {
        while (true)
        {
            var site = _sites[random.Index(_sites.Length)];
            if (random.Chance(site.Minor.Turn.Share * site.Major.Turn.Share))
            {
                return site;
            }
        }
    }

    private static CrossingSite? SiteOf(Passage minor, Passage major) =>
        Math.Min(minor.Line, major.Line) >= LeastRoad && minor.ZoneWith(major) is { } zone && major.ZoneWith(minor) is { } other
            ? new CrossingSite(minor, zone, major, other)
            : null;

    private bool IsAllWayStop(int turn, int other) => StopsFor(turn, other) && StopsFor(other, turn);

    private bool StopsFor(int turn, int other) => _map.Lanes[_map.Lanes[turn].Previous].Control == Control.Stop
        && _map.Conflicts(turn).ToArray().Any(conflict => conflict.Other == other && conflict.Right == RightOfWay.Theirs);
}
