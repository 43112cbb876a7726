using Edge.Drivers.Can;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>One of a profile's buses. Its index is the channel of its packets.</summary>
internal sealed record VehicleBus(byte Index, string Name, Dbc Dbc)
{
    public const int MostBuses = 8;

    public static VehicleBus[] ReadAll(TomlSection profile, SetupFiles files)
    {
        var buses = profile.Sections("bus").Select((section, index) => Read(section, index, files)).ToArray();
        return buses.Length <= MostBuses && buses.DistinctBy(bus => bus.Name).Count() == buses.Length
            ? buses
            : throw profile.Error("bus", $"must be at most {MostBuses} tables with different names");
    }

    /// <summary>The messages that <paramref name="key"/> names, all on one bus. A name may end in * to match several.</summary>
    public static (VehicleBus Bus, DbcMessage[] Messages) Find(VehicleBus[] buses, TomlSection section, string key)
    {
        if (section.Text("bus") is { } chosen)
        {
            buses = buses.Any(bus => bus.Name == chosen)
                ? [.. buses.Where(bus => bus.Name == chosen)]
                : throw section.Error(
                    "bus",
                    $"{chosen} is not a [[bus]] of this profile; {Spelling.Advice(chosen, buses.Select(bus => bus.Name))}");
        }

        var names = section.Texts(key) is [_, ..] listed ? listed : [section.RequiredText(key)];
        var holders = buses.Where(bus => bus.Matching(names[0]).Any()).ToArray();
        if (holders.Length > 1)
        {
            throw section.Error(key, $"{names[0]} is on several buses; add bus = \"{holders[0].Name}\" or another");
        }

        if (names.FirstOrDefault(name => !holders.Any(bus => bus.Matching(name).Any())) is { } missing)
        {
            var broken = buses.SelectMany(bus => bus.Dbc.Problems).FirstOrDefault(problem => problem.Contains(missing));
            var known = buses.SelectMany(bus => bus.Dbc.Messages).Select(message => message.Name);
            throw section.Error(
                key, $"{missing} is not in the DBC; {(broken is null ? Spelling.Advice(missing, known) : $"mend {broken}")}");
        }

        return (holders[0], [.. names.SelectMany(holders[0].Matching).Distinct()]);
    }

    private static VehicleBus Read(TomlSection section, int index, SetupFiles files)
    {
        var path = section.Beside(section.RequiredText("dbc"));
        return new VehicleBus((byte)index, section.RequiredText("name"), Dbc.Parse(files.ReadText(path), path));
    }

    private IEnumerable<DbcMessage> Matching(string name) =>
        Dbc.Messages.Where(message => name.EndsWith('*') ? message.Name.StartsWith(name[..^1]) : message.Name == name);
}
