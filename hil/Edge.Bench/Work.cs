using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Spectre.Console;

namespace Edge.Bench;

/// <summary>Spreads independent jobs over all cores, and shows on standard error how far they are.</summary>
internal static class Work
{
    /// <summary>The results are in the order of the jobs, whichever thread ran them.</summary>
    public static TResult[] InParallel<TJob, TResult>(IReadOnlyList<TJob> jobs, Func<TJob, TResult> run)
    {
        var results = new TResult[jobs.Count];
        try
        {
            var oneByOne = Partitioner.Create(Enumerable.Range(0, jobs.Count), EnumerablePartitionerOptions.NoBuffering);
            var everyCore = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.ForEach(oneByOne, everyCore, index => results[index] = run(jobs[index]));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return results;
    }

    /// <summary>The same under a progress bar, where standard error is a terminal.</summary>
    public static TResult[] WithProgress<TJob, TResult>(string title, IReadOnlyList<TJob> jobs, Func<TJob, TResult> run)
    {
        if (Console.IsErrorRedirected)
        {
            return InParallel(jobs, run);
        }

        var errors = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        return errors.Progress().AutoClear(true).Start(context =>
        {
            var bar = context.AddTask(Markup.Escape(title), maxValue: jobs.Count).IsIndeterminate(jobs.Count == 1);
            return InParallel(jobs, job =>
            {
                var result = run(job);
                bar.Increment(1);
                return result;
            });
        });
    }
}
