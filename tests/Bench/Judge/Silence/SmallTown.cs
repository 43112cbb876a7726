using Edge.Bench.Silence;
using Edge.Bench.Sumo;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Silence;

/// <summary>Two minutes of SUMO's traffic, made once: a main road of four lanes, side streets, and a bending open road.</summary>
public sealed class SmallTown : IDisposable
{
    private const string Osm = """
        <osm version="0.6">
          <node id="1" lat="48.41" lon="15.59"/> <node id="2" lat="48.41" lon="15.6"/> <node id="3" lat="48.41" lon="15.61"/>
          <node id="4" lat="48.413" lon="15.6"/> <node id="5" lat="48.416" lon="15.602"/>
          <node id="6" lat="48.407" lon="15.6"/> <node id="7" lat="48.404" lon="15.598"/> <node id="8" lat="48.413" lon="15.596"/>
          <way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/>
            <tag k="highway" v="primary"/><tag k="lanes" v="4"/><tag k="maxspeed" v="50"/></way>
          <way id="2"><nd ref="2"/><nd ref="4"/><nd ref="5"/><tag k="highway" v="residential"/></way>
          <way id="3"><nd ref="2"/><nd ref="6"/><nd ref="7"/><tag k="highway" v="secondary"/><tag k="maxspeed" v="70"/></way>
          <way id="4"><nd ref="4"/><nd ref="8"/><tag k="highway" v="residential"/></way>
        </osm>
        """;

    private readonly Scratch _scratch = new();
    private readonly Lazy<SumoTown> _sumo;
    private readonly Lazy<Town> _town;

    public SmallTown()
    {
        Map = _scratch.Write("town.osm", Osm);
        _sumo = new(() => SumoTown.Simulate(Map, seed: 1, seconds: 120));
        _town = new(() => Town.Read(Sumo.FcdPath, [Sumo.TypesPath], null, Town.BoxWith(Map, File.ReadAllBytes(Map)), seed: 1));
    }

    internal string Map { get; }

    internal SumoTown Sumo
    {
        get
        {
            Assert.SkipUnless(SumoTown.IsInstalled, "sumo and sumo-tools are not installed.");
            return _sumo.Value;
        }
    }

    internal Town Town => _town.Value;

    public void Dispose()
    {
        _scratch.Dispose();
        if (_sumo.IsValueCreated)
        {
            _sumo.Value.Dispose();
        }
    }
}
