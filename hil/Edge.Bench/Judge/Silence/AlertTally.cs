using Edge.Bench.Simulation;
using Edge.Drivers.Files;
using Edge.Runtime.Recording;

namespace Edge.Bench.Silence;

/// <summary>Counts each box's alerts as its trip ends, and prints a line for each warning beside what was true.</summary>
internal sealed class AlertTally
{
    private readonly Dictionary<Vehicle, WarningWatch> _watches = [];
    private readonly SortedDictionary<string, int> _counts = [];
    private readonly Fleet _fleet;
    private readonly JsonLines _lines;
    private readonly string? _folder;
    private int _warnings;

    /// <param name="folder">Where the recordings of trips with a warning stay; null to record none.</param>
    public AlertTally(Fleet fleet, Traffic traffic, JsonLines lines, string? folder)
    {
        _fleet = fleet;
        _lines = lines;
        _folder = folder;
        traffic.Added += Begin;
        traffic.Removed += End;
    }

    public int FalseWarnings { get; private set; }

    /// <summary>Call after each step.</summary>
    public void Observe()
    {
        foreach (var watch in _watches.Values)
        {
            watch.Observe();
        }
    }

    public void WriteSummary()
    {
        var json = _lines.Begin();
        json.WriteNumber("trips", _fleet.Cars.Count);
        json.WriteNumber("hours", Math.Round(_fleet.Hours, 2));
        json.WriteNumber("km", Math.Round(_fleet.Kilometres));
        WriteRate("warnings", _warnings);
        WriteRate("false_warnings", FalseWarnings);
        WriteRate("joint_instructions", _counts.GetValueOrDefault("cooperative_warning"));
        json.WriteStartObject("alerts");
        foreach (var (name, count) in _counts)
        {
            json.WriteNumber(name, count);
        }

        json.WriteEndObject();
        _lines.End();

        void WriteRate(string name, int count)
        {
            json.WriteNumber(name, count);
            json.WriteNumber($"{name}_per_hour", Math.Round(count / _fleet.Hours, 2));
        }
    }

    private string? RecordingOf(Vehicle vehicle) => _folder is null ? null : Path.Combine(_folder, $"trip-{vehicle.Id}.mcap");

    private void Begin(Vehicle vehicle)
    {
        if (vehicle.Box is { } box)
        {
            _watches[vehicle] = new WarningWatch(box);
            box.Recorder = RecordingOf(vehicle) is { } path ? Recorder.ToFile(path, box.Loop) : null;
        }
    }

    private void End(Vehicle vehicle)
    {
        if (vehicle.Box is not { } box || !_watches.Remove(vehicle, out var watch))
        {
            return;
        }

        foreach (var name in box.Alerts.Select(onset => $"{onset.Kind}_{onset.Level}"))
        {
            _counts[name] = _counts.GetValueOrDefault(name) + 1;
        }

        foreach (var warning in watch.Warnings)
        {
            _warnings++;
            FalseWarnings += warning.IsFalse ? 1 : 0;
            Write(vehicle, warning);
        }

        box.Recorder?.Dispose();
        if (watch.Warnings.Count == 0 && RecordingOf(vehicle) is { } path)
        {
            File.Delete(path);
        }
    }

    private void Write(Vehicle vehicle, TownWarning warning)
    {
        var car = _fleet.Cars.First(car => ReferenceEquals(car.Plan, vehicle.Plan));
        var json = _lines.Begin();
        json.WriteString("vehicle", vehicle.Name);
        json.WriteNumber("time", Math.Round(warning.Onset.Time, 2));
        json.WriteString("kind", warning.Onset.Kind);
        json.WriteString("side", warning.Onset.Side);
        json.WriteString("cause", warning.Onset.Cause);
        json.WriteNumber("clearance", Math.Round(warning.Clearance, 2));
        json.WriteString("lead", warning.Lead);
        json.WriteString("crossing", warning.Crossing);
        json.WriteNumber("radar_yaw_deg", Math.Round(car.Radar.YawDeg, 2));
        json.WriteNumber("speed_scale", Math.Round(car.Chassis.SpeedScale, 3));
        json.WriteString("recording", RecordingOf(vehicle));
        _lines.End();
        _lines.Flush();
    }
}
