namespace Edge.Bench.Evidence;

/// <summary>The figures as text: under each, a line for Edge, each plain rule, and each method that makes a difference.</summary>
internal static class EvidenceTable
{
    public static void Print(TextWriter output, IReadOnlyList<Chapter> chapters)
    {
        output.WriteLine(Line("", "Value", "95%", "Count", "Cases against Edge"));
        foreach (var chapter in chapters)
        {
            output.WriteLine($"\n{chapter.Group.Name}: {chapter.Group.Title}");
            foreach (var score in chapter.Scores)
            {
                Print(output, score);
            }
        }

        output.WriteLine();
    }

    private static void Print(TextWriter output, Score score)
    {
        var metric = score.Metric;
        var idle = score.Named(Role.Without).Where(contender => score.AgainstEdge(contender) == (0, 0)).ToList();
        output.WriteLine($"  {metric.Title}  [{metric.Source.Mark}: {metric.Source.Name}]");
        foreach (var contender in score.Contenders.Where(contender => contender.Setting is null).Except(idle))
        {
            var (estimate, (better, worse)) = (score[contender], score.AgainstEdge(contender));
            output.WriteLine(Line(
                contender.Label(),
                metric.Value(estimate.Value),
                metric.Interval(estimate),
                metric.Count(estimate),
                contender == Contender.Edge ? "" : $"{better} better, {worse} worse"));
        }

        if (idle.Count > 0)
        {
            output.WriteLine($"    the same without {string.Join(", ", idle.Select(contender => contender.Name))}");
        }
    }

    private static string Line(string name, string value, string interval, string count, string against) =>
        $"    {name,-30} {value,7} {interval,10} {count,15}   {against}".TrimEnd();
}
