using System.Text.Json;
using Edge.Bench.Simulation;
using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>A topic must have some rows, and each of those must keep some rules.</summary>
internal sealed class TopicCheck(TomlSection section) : ICheck
{
    private readonly string _topic = section.RequiredText("topic");
    private readonly FieldRule[] _where = FieldRule.Read(section.Section("where"));
    private readonly FieldRule[] _every = FieldRule.Read(section.Section("every"));
    private readonly Bounds _count = Bounds.Read(section, "count") ?? new Bounds(1, double.PositiveInfinity);
    private readonly Bounds? _time = Bounds.Read(section, "time");
    private (JsonElement Row, double Time, double Margin)[] _worst = [];
    private double _first;
    private int _rows;
    private bool _namesChecked;

    public static Func<ICheck> Read(TomlSection section)
    {
        var unused = new TopicCheck(section);
        return () => (ICheck)unused.MemberwiseClone();
    }

    public void Observe(Box box, double time)
    {
        if (!_namesChecked)
        {
            RefuseUnknownNames(box);
            (_namesChecked, _worst) = (true, new (JsonElement, double, double)[_every.Length]);
        }

        foreach (var row in box.Rows(_topic).Where(row => _where.All(rule => rule.Holds(row))))
        {
            _first = _rows++ == 0 ? time : _first;
            foreach (var (i, rule) in _every.Index())
            {
                var margin = rule.Wanted is Bounds bounds && !double.IsNaN(rule.NumberIn(row))
                    ? bounds.Margin(rule.NumberIn(row))
                    : rule.Holds(row) ? 0 : double.NegativeInfinity;
                _worst[i] = _rows == 1 || margin < _worst[i].Margin ? (row, time, margin) : _worst[i];
            }
        }
    }

    public IEnumerable<Finding> Conclude(Box box, IReadOnlyList<Onset> alerts)
    {
        var subject = $"{_topic} rows{(_where.Length > 0 ? $" where {string.Join<FieldRule>(", ", _where)}" : "")}";
        yield return Finding.Count(subject, _rows, _count);
        if (_rows == 0)
        {
            yield break;
        }

        if (_time is { } time)
        {
            yield return Finding.Within($"the first of {subject}", "time", _first, time, "s");
        }

        foreach (var (rule, (row, when, _)) in _every.Zip(_worst))
        {
            var finding = rule.Wanted is Bounds bounds
                ? Finding.Within($"all {subject}", rule.Name, rule.NumberIn(row), bounds)
                : new Finding(rule.Holds(row), $"all {subject} with {rule}", rule.TextIn(row));
            yield return finding with { Found = $"{finding.Found} at {when:0.00} s" };
        }
    }

    public IEnumerable<Formality> Formalities(Blindness blind, bool isAlone)
    {
        var hasRules = _every.Length > 0 || _time is not null;
        var reason = _rows == 0 ? blind.ToTopic(_topic) : null;
        reason ??= !_count.HoldsAnyCount ? null
            : !hasRules ? "its count allows any number"
            : _rows == 0 ? "its count allows any number, and there was no row to judge"
            : null;
        return Formality.If($"the check of {_topic} rows", reason);
    }

    private void RefuseUnknownNames(Box box)
    {
        var topics = box.Loop.Context.Topics;
        var fields = topics.FirstOrDefault(topic => topic.Name == _topic)?.Fields.Select(field => field.Name).ToArray()
            ?? throw section.Error(
                "topic", $"is not one of the box's; {Spelling.Advice(_topic, topics.Select(topic => topic.Name))}");
        if (_where.Concat(_every).Select(rule => rule.Path[0]).Except(fields).FirstOrDefault() is { } unknown)
        {
            throw section.Error("topic", $"has no field {unknown}; {Spelling.Advice(unknown, fields)}");
        }
    }
}
