using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Drivers.Files;

namespace Edge.Bench.Sumo;

/// <summary>Reads the lanes for cars from a network that netconvert made of a map.</summary>
internal sealed class NetworkFile
{
    private const double UsualLaneWidth = 3.2; // m, SUMO's
    private const double WidestLane = 20; // m
    private const double CornerRadius = 20; // m
    private const double ShortestLane = 0.05; // m

    private readonly string _path;
    private readonly LocalFrame _frame;
    private readonly UtmZone _zone;
    private readonly Vec2 _offset;

    private NetworkFile(string path, LocalFrame frame, XElement net)
    {
        _path = path;
        _frame = frame;
        var location = net.Element("location") ?? throw Error(net, "is no SUMO network; name the .net.xml that SUMO ran on");
        _zone = UtmZone.Parse(Text(location, "projParameter"))
            ?? throw Error(location, "is not in UTM; make it from a map with netconvert's default projection");
        _offset = Point(location, Text(location, "netOffset"));
    }

    /// <param name="frame">That of the floating car data.</param>
    public static Network Read(string path, LocalFrame frame)
    {
        var net = Load(path);
        var file = new NetworkFile(path, frame, net);
        var edges = net.Elements("edge").Select(file.Edge).Where(edge => edge.Lanes.Count > 0);
        return new Network([.. edges], isLeftHand: (string?)net.Attribute("lefthand") is "true" or "1");
    }

    private static XElement Load(string path)
    {
        using var xml = SumoXml.Open(InputFile.OpenText(path));
        try
        {
            return XElement.Load(xml, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw new InputException(path, error.LineNumber, "is not well-formed XML; name the .net.xml that SUMO ran on");
        }
    }

    private static bool IsForCars(XElement lane)
    {
        var allowed = ((string?)lane.Attribute("allow"))?.Split(' ') ?? ["all"];
        var barred = ((string?)lane.Attribute("disallow"))?.Split(' ') ?? [];
        string[] cars = ["all", "passenger"];
        return allowed.Intersect(cars).Any() && !barred.Intersect(cars).Any();
    }

    private NetworkEdge Edge(XElement edge)
    {
        XElement[] lanes = [.. edge.Elements("lane").Where(IsForCars)];
        return new NetworkEdge(
            ((string?)edge.Attribute("type") ?? "").Replace("highway.", ""),
            lanes.Select(PostedSpeed).DefaultIfEmpty().Max(),
            [.. lanes.Select(Lane).OfType<NetworkLane>()],
            IsInJunction: edge.Attribute("function") is not null);
    }

    private double PostedSpeed(XElement lane) =>
        lane.Elements("param").FirstOrDefault(param => (string?)param.Attribute("key") == "postedSpeed") is { } posted
            ? Number(posted, Text(posted, "value"))
            : Number(lane, Text(lane, "speed"));

    /// <summary>Null for a lane without length, as where two roads simply join.</summary>
    private NetworkLane? Lane(XElement lane)
    {
        Vec2[] shape = [.. Text(lane, "shape").Split(' ').Select(at => _frame.ToLocal(_zone.ToGeo(Point(lane, at) - _offset)))];
        var length = shape.Zip(shape.Skip(1), (from, to) => (to - from).Length).Sum();
        var width = lane.Attribute("width") is { } given ? Number(lane, given.Value) : UsualLaneWidth;
        if (!(length < Route.MaxLength) || width is <= 0 or > WidestLane)
        {
            throw Error(lane, "has a lane of impossible size; make the network anew with netconvert");
        }

        return length < ShortestLane ? null : new NetworkLane(Route.Through(shape, CornerRadius), width);
    }

    private Vec2 Point(XElement element, string text) => text.Split(',') is [var x, var y, ..]
        ? new Vec2(Number(element, x), Number(element, y))
        : throw Error(element, $"has \"{text}\" for a point; it must be x,y");

    private double Number(XElement element, string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw Error(element, $"has \"{text}\" for a number; make the network anew with netconvert");

    private string Text(XElement element, string attribute) => (string?)element.Attribute(attribute)
        ?? throw Error(element, $"<{element.Name}> has no {attribute}; make the network anew with netconvert");

    private InputException Error(XElement element, string problem) => new(_path, ((IXmlLineInfo)element).LineNumber, problem);
}
