namespace Edge.Bench.Evidence;

/// <summary>The forward warning in real rear-end conflicts, and in real ordinary driving.</summary>
internal sealed class ForwardGroup(Inquiry inquiry)
{
    private const string Kind = ForwardRules.Kind;

    private static readonly Source HundredCar = new("100-Car study, raw radar frames", IsReal: true);

    private static readonly Metric Conflicts = new("forward.100car.timely", "Timely, 100-Car", Sense.Timely, HundredCar, Kind);

    private static readonly Metric Quadris = new(
        "forward.quadris.timely", "Timely, QUADRIS", Sense.Timely, new("QUADRIS leads, made-up follower", IsReal: true), Kind);

    private static readonly Metric Moving = False("100car.false_moving", "100-Car, moving lead", HundredCar, Conflicts);
    private static readonly Metric Standing = False("100car.false_standing", "100-Car, standing", HundredCar, Conflicts);
    private static readonly Metric OpenAcc = False("openacc.false", "OpenACC", new("JRC OpenACC", IsReal: true), Quadris);
    private static readonly Metric I80 = False("i80.false", "I-80", new("NGSIM I-80", IsReal: true), Quadris);

    public static Group Group { get; } = new(
        "forward",
        "The forward warning",
        "A warning is timely if it begins in the 3 s before the last moment at which a driver who brakes at 0.7 g, 1.2 s later, "
        + "stays behind the lead. In ordinary driving it is false unless the driver brakes at 0.4 g within 3 s.",
        inquiry => new ForwardGroup(inquiry).Plan());

    private static Metric False(string id, string data, Source source, Metric timely) =>
        new($"forward.{id}", $"False, {data}", Sense.FalsePerHour, source, Kind) { PriceOf = timely.Id };

    private IEnumerable<Job> Plan()
    {
        var cases = new ForwardCases(inquiry.Data, inquiry.Remark).Read();
        return (inquiry.Folds is { } folds && cases.Count > 0 ? ForwardFolds.Of(cases, folds, inquiry) : cases)
            .Select(each => (Job)(() => each is ConflictCase conflict ? Judge(conflict) : Judge((OrdinaryCase)each)));
    }

    private IEnumerable<Outcome> Judge(ConflictCase conflict)
    {
        var metric = conflict.Data == ForwardData.Quadris ? Quadris : Conflicts;
        return inquiry.Judge(
            conflict.Drive, ForwardRules.For, hearing => [hearing.Timely(metric, conflict.Deadline, conflict.Cluster)]);
    }

    private IEnumerable<Outcome> Judge(OrdinaryCase ordinary)
    {
        var (braking, hours) = (new HardBraking(ordinary), (ordinary.To - ordinary.From) / 3600);
        Outcome False(Hearing hearing, Metric metric, Func<Alarm, bool> counts) =>
            hearing.False(metric, hours, alarm => counts(alarm) && braking.IsCalmAt(alarm.Time), ordinary.Cluster);
        if (ordinary.Data != ForwardData.HundredCar)
        {
            var metric = ordinary.Data == ForwardData.I80 ? I80 : OpenAcc;
            return inquiry.Judge(ordinary.Drive, ForwardRules.For, hearing => [False(hearing, metric, _ => true)]);
        }

        return inquiry.Judge(
            ordinary.Drive,
            ForwardRules.For,
            hearing =>
                [False(hearing, Moving, alarm => !alarm.IsAtStanding), False(hearing, Standing, alarm => alarm.IsAtStanding)],
            watch: (run, _, _) => braking.Watch(run));
    }
}
