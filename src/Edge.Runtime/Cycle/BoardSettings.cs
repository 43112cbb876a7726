using Edge.Drivers.Hmi;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Runtime.Cycle;

/// <summary>How the board is wired: the sections [can], [hmi] and [watchdog].</summary>
/// <param name="CanInterfaces">
/// One for each bus of the profile, in its order; "" for one that is not connected. Null for the profile's names.
/// </param>
/// <param name="Hmi">Null where nothing is wired.</param>
internal sealed record BoardSettings(string[]? CanInterfaces, HmiWiring? Hmi, string? Watchdog)
{
    private const int HighestLine = 1023, UsualBitRate = 500_000;

    private double[] BitRates { get; init; } = [];

    private double[] DataBitRates { get; init; } = [];

    public static BoardSettings Read(TomlSection root)
    {
        var can = root.Section("can");
        var interfaces = can.Has("interfaces") ? can.Texts("interfaces") : null;
        return interfaces?.Length > VehicleBus.MostBuses
            ? throw can.Error("interfaces", $"has more than {VehicleBus.MostBuses} names; remove some")
            : new BoardSettings(interfaces, ReadHmi(root.Section("hmi")), root.Section("watchdog").FilePath("device"))
            {
                BitRates = can.Numbers("bitrate", 10_000, 1_000_000),
                DataBitRates = can.Numbers("data_bitrate", 0, 12_000_000),
            };
    }

    /// <summary>In bit/s. The last that is given holds for the remaining buses.</summary>
    public int BitRateOf(int bus) => (int)BitRates.Take(bus + 1).LastOrDefault(UsualBitRate);

    /// <summary>The same for CAN FD's data phase; 0 for a classic bus.</summary>
    public int DataBitRateOf(int bus) => (int)DataBitRates.Take(bus + 1).LastOrDefault();

    /// <summary>The interface of each bus, by the bus's index.</summary>
    public string[] InterfacesOf(VehicleProfile vehicle) => CanInterfaces ?? [.. vehicle.Buses.Select(bus => bus.Name)];

    private static HmiWiring? ReadHmi(TomlSection section)
    {
        var taken = new Dictionary<int, string>();
        var wiring = new HmiWiring
        {
            Chip = section.Value("chip") is double number ? $"{number}" : section.Text("chip"),
            Buzzer = Line("buzzer"),
            Left = Line("left"),
            Centre = Line("centre"),
            Right = Line("right"),
            Status = Line("status"),
            Fault = Line("fault"),
            Button = Line("button"),
            ButtonActiveLow = section.Flag("button_active_low", true),
            PwmChip = section.OptionalInteger("pwm_chip", 0, 255),
            PwmChannel = section.OptionalInteger("pwm_channel", 0, 255),
            ToneHz = section.Integer("tone_hz", 2700, 100, 10_000),
        };
        return taken.Count > 0 || wiring.PwmChannel is not null ? wiring : null;

        int? Line(string key) => section.OptionalInteger(key, 0, HighestLine) is not { } line ? null
            : taken.TryAdd(line, key) ? line
            : throw section.Error(key, $"is line {line}, as is {taken[line]}; give each a line of its own");
    }
}
