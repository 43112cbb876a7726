using System.Globalization;
using System.Xml;
using Edge.Algorithms;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;

namespace Edge.Bench.Sumo;

/// <param name="Front">The middle of its front bumper; metres east and north in the network's frame.</param>
/// <param name="Yaw">rad, anticlockwise from east.</param>
/// <param name="Lane">SUMO's name for it; those inside a junction begin with a colon. Null where the file has none.</param>
/// <param name="LanePosition">Of its front along that lane, m.</param>
/// <param name="Signals">SUMO's bits, with --fcd-output.signals.</param>
internal readonly record struct FcdVehicle(
    string Id, string? Type, Vec2 Front, double Yaw, double Speed, string? Lane, double LanePosition, int Signals)
{
    public Side Indicator => (Signals & 3) switch { 1 => Side.Right, 2 => Side.Left, _ => Side.None };
}

internal sealed record FcdStep(double Time, List<FcdVehicle> Vehicles);

/// <summary>Streams SUMO's floating car data (--fcd-output), one time step in memory at a time.</summary>
internal sealed class FcdReader : IDisposable
{
    private readonly string _path;
    private readonly XmlReader _xml;
    private bool _isGeo;

    /// <param name="text">The file, where it is open already.</param>
    public FcdReader(string path, StreamReader? text = null) =>
        (_path, _xml) = (path, SumoXml.Open(text ?? InputFile.OpenText(path)));

    /// <summary>For a file in longitude and latitude (--fcd-output.geo): the frame, around its first vehicle.</summary>
    public LocalFrame? Frame { get; private set; }

    /// <summary>The network that SUMO ran on, as it was named to SUMO; known once the first step is read.</summary>
    public string? NetworkFile { get; private set; }

    /// <summary>Where the file stops making sense, as one from a SUMO that was killed does. The steps before are good.</summary>
    public InputException? Problem { get; private set; }

    public IEnumerable<FcdStep> Steps()
    {
        for (var last = double.NegativeInfinity; Next(last) is { } step; last = step.Time)
        {
            yield return step;
        }
    }

    public void Dispose() => _xml.Dispose();

    private FcdStep? Next(double last)
    {
        try
        {
            while (_xml.Read())
            {
                // SUMO repeats its options in a comment, and says nowhere else what x and y are.
                _isGeo |= _xml.NodeType == XmlNodeType.Comment && _xml.Value.Contains("fcd-output.geo value=\"true\"");
                if (_xml.NodeType == XmlNodeType.Comment && _xml.Value.Split("<net-file value=\"") is [_, var rest])
                {
                    NetworkFile = rest.Split('"')[0];
                }

                if (_xml is { NodeType: XmlNodeType.Element, Depth: 0, Name: not "fcd-export" })
                {
                    throw Error($"holds <{_xml.Name}>, not floating car data; run SUMO with --fcd-output");
                }

                if (_xml is { NodeType: XmlNodeType.Element, Name: "timestep" })
                {
                    return Time() is var time && time > last
                        ? ReadStep(time)
                        : throw Error("goes back in time; give one run a file");
                }
            }
        }
        catch (XmlException error)
        {
            Problem = new InputException(
                _path, error.LineNumber, "is cut off or not well-formed XML from here on; run SUMO to its end");
            return double.IsFinite(last) ? null : throw Problem;
        }

        return null;
    }

    private FcdStep ReadStep(double time)
    {
        var step = new FcdStep(time, []);
        for (var isOpen = !_xml.IsEmptyElement; isOpen && _xml.Read() && _xml.Depth > 1;)
        {
            if (_xml is { NodeType: XmlNodeType.Element, Name: "vehicle" })
            {
                step.Vehicles.Add(new FcdVehicle(
                    Text("id"),
                    Name("type"),
                    Place(Number("x"), Number("y")),
                    LocalFrame.YawOf(Number("angle")),
                    Number("speed"),
                    _xml["pos"] is null ? null : Name("lane"),
                    _xml["pos"] is null ? 0 : Number("pos"),
                    _xml["signals"] is null ? 0 : (int)Number("signals")));
            }
        }

        return step;
    }

    private Vec2 Place(double x, double y)
    {
        // Without a projection in the network, SUMO writes metres whatever it was asked.
        _isGeo &= Math.Abs(x) <= 180 && Math.Abs(y) <= 90 && _xml["x"]!.Split('.') is [_, { Length: > 4 }];
        return _isGeo ? (Frame ??= new LocalFrame(new GeoPoint(y, x))).ToLocal(new GeoPoint(y, x)) : new Vec2(x, y);
    }

    /// <summary>Seconds, or with --human-readable-time [days:]hours:minutes:seconds.</summary>
    private double Time() =>
        Text("time").Split(':').Reverse().Zip([1, 60, 3600, 86400], (part, unit) => Parse("time", part) * unit).Sum();

    private double Number(string attribute) => Parse(attribute, Text(attribute));

    private double Parse(string attribute, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < 4e9
            ? number
            : throw Error($"{attribute} is \"{text}\"; it must be a number");

    private string? Name(string attribute) => _xml[attribute] is { } name ? _xml.NameTable.Add(name) : null;

    private string Text(string attribute) =>
        _xml[attribute] ?? throw Error($"<{_xml.Name}> has no {attribute}; add it to --fcd-output.attributes");

    private InputException Error(string problem) => new(_path, ((IXmlLineInfo)_xml).LineNumber, problem);
}
