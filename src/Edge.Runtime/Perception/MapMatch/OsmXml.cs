using System.Xml;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Maps.Compilation;

namespace Edge.Runtime.Perception;

/// <summary>Reads OpenStreetMap's XML as the API, Overpass, JOSM and osmium write it.</summary>
internal sealed class OsmXml
{
    private readonly XmlTextReader _xml;
    private readonly OsmExtract _extract = new();
    private readonly Dictionary<string, string> _tags = [];
    private readonly List<long> _nodes = [];
    private readonly List<(string Role, bool IsNode, long Id)> _members = [];

    private OsmXml(XmlTextReader xml) => _xml = xml;

    public static OsmExtract Read(TextReader text)
    {
        // XmlReader.Create would link schema validation into the box's binary.
        using var xml = new XmlTextReader(text) { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            return new OsmXml(xml).ReadAll();
        }
        catch (XmlException error)
        {
            throw new InvalidDataException(
                $"line {Math.Max(error.LineNumber, 1)} is not well-formed XML; give a whole .osm file, or a compiled map");
        }
    }

    private OsmExtract ReadAll()
    {
        if (_xml.MoveToContent() != XmlNodeType.Element || _xml.Name != "osm")
        {
            throw new InvalidDataException($"is XML with the root <{_xml.Name}>, not <osm>; export the area from OpenStreetMap");
        }

        while (_xml.Read())
        {
            if (_xml is { NodeType: XmlNodeType.Element, Name: "node" or "way" or "relation" })
            {
                ReadElement(_xml.Name);
            }
        }

        return _extract;
    }

    private void ReadElement(string kind)
    {
        // An editor keeps what its user has deleted in the file, until it is uploaded.
        var deleted = _xml["action"] == "delete" || _xml["visible"] == "false";
        var id = Id("id");
        var position = kind == "node" && !deleted ? new GeoPoint(Degrees("lat", 90), Degrees("lon", 180)) : default;
        ReadChildren();
        switch (deleted ? null : kind)
        {
            case "node":
                _extract.AddNode(id, position, _tags);
                break;
            case "way":
                _extract.AddWay(id, [.. _nodes], _tags);
                break;
            case "relation":
                _extract.AddRelation(_members, _tags);
                break;
        }
    }

    private void ReadChildren()
    {
        _tags.Clear();
        _nodes.Clear();
        _members.Clear();
        for (var (depth, empty) = (_xml.Depth, _xml.IsEmptyElement); !empty && _xml.Read() && _xml.Depth > depth;)
        {
            switch (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1 ? _xml.Name : null)
            {
                case "tag":
                    _tags[_xml["k"] ?? ""] = _xml["v"]?.Trim() ?? "";
                    break;
                case "nd":
                    _nodes.Add(Id("ref"));
                    break;
                case "member":
                    _members.Add((_xml["role"] ?? "", _xml["type"] == "node", Id("ref")));
                    break;
            }
        }
    }

    private long Id(string name) => long.TryParse(_xml[name], out var id) ? id : throw Wrong(name, "a whole number");

    private double Degrees(string name, double limit) =>
        double.TryParse(_xml[name], System.Globalization.NumberStyles.Float, null, out var degrees) && Math.Abs(degrees) <= limit
            ? degrees
            : throw Wrong(name, $"degrees from -{limit} to {limit}, with a decimal point");

    private InvalidDataException Wrong(string name, string wanted) =>
        new($"line {_xml.LineNumber}: {name} of <{_xml.Name}> is "
            + $"{(_xml[name] is { } text ? $"\"{text}\"" : "missing")}; give {wanted}");
}
