using System.Text.Json;
using Edge.Bench.Risk;
using Edge.Drivers.Files;

namespace Edge.Bench.Assess;

/// <summary>A set of tracks in figures that do not grow with its size, so that two sets can be compared.</summary>
internal sealed class Summary
{
    /// <summary>A TTC or PET below this is usually called a conflict, s.</summary>
    private const double Critical = 1.5;

    private readonly DriveScore _score = new();
    private int _tracks, _warnings, _notices, _manoeuvres, _crossings, _closeCrossings;
    private double _seconds, _metres, _shortTtc, _shortThw;
    private double _leastTtc = double.PositiveInfinity, _leastThw = double.PositiveInfinity, _leastPet = double.PositiveInfinity;

    public void Add(Track track)
    {
        _tracks++;
        var successors = track.Samples.Skip(1).Append(track.Samples[^1]);
        foreach (var ((time, _, ttc, thw), next) in Encounter.Measures(track).Zip(successors))
        {
            var lasts = Math.Min(next.T - time, TrackSensors.Stale);
            (_seconds, _metres) = (_seconds + lasts, _metres + lasts * Math.Abs(next.Speed ?? 0));
            _shortTtc += ttc < Critical ? lasts : 0;
            _shortThw += thw < Encounter.CloseThw ? lasts : 0;
            (_leastTtc, _leastThw) = (Math.Min(_leastTtc, ttc), double.MinNumber(_leastThw, thw));
        }

        foreach (var crossing in track.Crossings)
        {
            (_crossings, _closeCrossings) = (_crossings + 1, _closeCrossings + (crossing.Pet < Critical ? 1 : 0));
            _leastPet = Math.Min(_leastPet, crossing.Pet);
        }
    }

    /// <summary>Takes a row that the box's stages wrote.</summary>
    public void Add(string topic, JsonElement row)
    {
        if (topic == "risk")
        {
            _score.Add(row.GetProperty("p_conflict").GetDouble(), row.GetProperty("p_severe").GetDouble());
        }

        _manoeuvres += topic == "manoeuvre" ? 1 : 0;
        _warnings += topic == "alert" && row.GetProperty("level").ValueEquals("warning") ? 1 : 0;
        _notices += topic == "alert" && row.GetProperty("level").ValueEquals("notice") ? 1 : 0;
    }

    public void Write(Utf8JsonWriter json)
    {
        var hours = _seconds / 3600;
        (string, double?)[] figures =
        [
            ("tracks", _tracks),
            ("hours", hours),
            ("km", _metres / 1000),
            ("warnings_per_hour", _warnings / hours),
            ("notices_per_hour", _notices / hours),
            ("manoeuvres_per_hour", _manoeuvres / hours),
            ("conflict_s_per_hour", _score.ConflictPerHour),
            ("severe_s_per_hour", _score.SeverePerHour),
            ("short_ttc_s_per_hour", _shortTtc / hours),
            ("short_thw_s_per_hour", _shortThw / hours),
            ("crossings_per_hour", _crossings / hours),
            ("short_pets_per_hour", _closeCrossings / hours),
            ("least_ttc", _leastTtc),
            ("least_thw", _leastThw),
            ("least_pet", _leastPet),
        ];
        foreach (var (name, value) in figures)
        {
            json.WriteNumberOrNull(name, value is { } number ? Math.Round(number, 4) : null);
        }
    }
}
