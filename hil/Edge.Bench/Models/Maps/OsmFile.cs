using Edge.Algorithms.Localization;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Maps.Compilation;
using Edge.Drivers.Files;
using Edge.Runtime.Perception;
using OsmSharp;
using OsmSharp.Streams;

namespace Edge.Bench.Maps;

/// <summary>Reads an .osm or .osm.pbf of any size, by its content and not by its name.</summary>
internal static class OsmFile
{
    public static MapDraft Draft(string path, bool leftHand)
    {
        using var stream = InputFile.Open(path);
        try
        {
            if (MapFormat.IsCompiled(stream.Head))
            {
                throw new InvalidDataException("is compiled already; name the .osm or .osm.pbf that it came from");
            }

            return MapCompiler.Draft(
                MapFile.IsPbf(stream.Head) ? ReadPbf(stream) : OsmXml.Read(InputFile.OpenText(stream)), leftHand);
        }
        catch (InvalidDataException error)
        {
            throw new InputException(path, error.Message);
        }
    }

    private static OsmExtract ReadPbf(Stream stream)
    {
        // OsmSharp wants to seek, which a pipe or a gzip stream cannot.
        using var whole = new MemoryStream();
        stream.CopyTo(whole);
        whole.Position = 0;
        var extract = new OsmExtract();
        try
        {
            using var source = new PBFOsmStreamSource(whole);
            while (source.MoveNext())
            {
                Add(extract, source.Current());
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library reports a damaged block with whatever exception its parser runs into.
            throw new InvalidDataException("is a .osm.pbf that is cut short or damaged; download it again", error);
        }

        return extract;
    }

    private static void Add(OsmExtract extract, OsmGeo element)
    {
        var tags = new Dictionary<string, string>();
        foreach (var tag in element.Tags ?? Enumerable.Empty<OsmSharp.Tags.Tag>())
        {
            tags[tag.Key] = tag.Value;
        }

        switch (element)
        {
            case Node { Id: { } id, Latitude: { } lat, Longitude: { } lon }:
                // To the seven places that the XML has, so that both forms of a map compile to the same bytes.
                extract.AddNode(id, new GeoPoint(Math.Round(lat * 1e7) / 1e7, Math.Round(lon * 1e7) / 1e7), tags);
                break;
            case Way { Id: { } id, Nodes: { } nodes }:
                extract.AddWay(id, nodes, tags);
                break;
            case Relation { Members: { } members }:
                extract.AddRelation(
                    [.. members.Select(member => (member.Role, member.Type == OsmGeoType.Node, member.Id))], tags);
                break;
        }
    }
}
