using System.Globalization;
using System.Xml;
using Edge.Drivers.Files;

namespace Edge.Bench.Sumo;

internal readonly record struct VehicleSize(double Length, double Width);

/// <summary>The sizes of SUMO's vehicle types, which floating car data only names.</summary>
internal sealed class VehicleTypes
{
    private static readonly VehicleSize Passenger = new(5, 1.8);

    /// <summary>SUMO's defaults for a vClass.</summary>
    private static readonly Dictionary<string, VehicleSize> Classes = new()
    {
        ["bicycle"] = new(1.6, 0.65),
        ["moped"] = new(2.1, 0.78),
        ["motorcycle"] = new(2.2, 0.9),
        ["delivery"] = new(6.5, 2.16),
        ["emergency"] = new(6.5, 2.16),
        ["truck"] = new(7.1, 2.4),
        ["trailer"] = new(16.5, 2.55),
        ["bus"] = new(12, 2.5),
        ["coach"] = new(14, 2.6),
        ["tram"] = new(22, 2.4),
    };

    private readonly Dictionary<string, VehicleSize> _sizes = new()
    {
        ["DEFAULT_VEHTYPE"] = Passenger,
        ["DEFAULT_BIKETYPE"] = Classes["bicycle"],
    };

    /// <param name="files">Route or additional files, with vType elements.</param>
    public VehicleTypes(params string[] files) => Array.ForEach(files, Read);

    /// <summary>The types that were asked for and that no file gave. They are taken for passenger cars.</summary>
    public SortedSet<string> Unknown { get; } = [];

    public VehicleSize SizeOf(string? type)
    {
        // A vehicle whose type was changed during the run has "type@vehicle".
        type = type?.Split('@')[0] ?? "DEFAULT_VEHTYPE";
        if (!_sizes.TryGetValue(type, out var size))
        {
            Unknown.Add(type);
            size = Passenger;
        }

        return size;
    }

    private void Read(string path)
    {
        using var xml = SumoXml.Open(InputFile.OpenText(path));
        try
        {
            while (xml.ReadToFollowing("vType"))
            {
                var usual = Classes.GetValueOrDefault(xml["vClass"] ?? "", Passenger);
                _sizes[xml["id"] ?? ""] = new VehicleSize(Metres("length") ?? usual.Length, Metres("width") ?? usual.Width);
            }
        }
        catch (XmlException error)
        {
            throw new InputException(path, error.LineNumber, "is not well-formed XML; give the route file that SUMO ran");
        }

        double? Metres(string name) => xml[name] switch
        {
            null => null,
            var text when double.TryParse(text, CultureInfo.InvariantCulture, out var metres) && metres is > 0 and < 1000 =>
                metres,
            var text =>
                throw new InputException(path, ((IXmlLineInfo)xml).LineNumber, $"{name} is \"{text}\"; write it in metres"),
        };
    }
}
