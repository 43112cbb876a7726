using System.CommandLine;
using System.Text.Json;
using Edge.Drivers.Files;

namespace Edge.Bench.Calc;

/// <summary>`edge-bench calc`: one method for scripts, a question a line in and an answer a line out.</summary>
internal static class CalcCommand
{
    /// <summary>
    /// Writes the answer's fields. Throws <see cref="InvalidDataException"/> for a question that makes no sense.
    /// </summary>
    public delegate void Answer(Question question, Utf8JsonWriter answer);

    public static Command Create() => new("calc", "One method for scripts: a JSON question a line in, an answer a line out.")
    {
        Method("reserves", "Gap, time to brake and to kick down at a conflict zone, with probabilities.", ReservesAnswer.Write),
        Method("collision", "The probability that two uncertain rectangles overlap.", CollisionAnswer.Write),
        Method("hmm", "Forward and Viterbi log-probabilities of a sequence under a linear HMM.", HmmAnswer.Write),
        Method("reach", "Where along its path a road user can be at a horizon: bounds, mean and deviation.", ReachAnswer.Write),
        Method("maxent", "A conditional probability in the maximum-entropy model of some rules.", MaxEntAnswer.Write),
        Method("bands", "A joint plan for cars on a straight road, by elastic bands.", BandsAnswer.Write),
    };

    private static Command Method(string name, string description, Answer answer)
    {
        var file = new Argument<string?>("file")
        {
            Description = "The questions; standard input by default.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command(name, description) { file };
        command.SetAction(parsed =>
        {
            var path = parsed.GetValue(file) is null or "-" ? null : parsed.GetValue(file);
            using var input = path is null ? new StreamReader(Console.OpenStandardInput()) : InputFile.OpenText(path);
            return AnswerAll(input, path ?? "standard input", answer);
        });
        return command;
    }

    /// <summary>A bad question is answered with its error, so that the answers after it keep their lines.</summary>
    private static int AnswerAll(StreamReader input, string place, Answer answer)
    {
        using var output = JsonLines.ToReader();
        var exitCode = CommandShell.Fine;
        for (var number = 1; input.ReadLine() is { } line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            try
            {
                // A line of a file of reference answers holds its question under that name.
                var whole = new Question(JsonElement.Parse(line), "");
                answer(whole.Optional("question") is { } inner ? inner with { Name = "" } : whole, output.Begin());
            }
            catch (Exception error) when (error is InvalidDataException || IsBadJson(error))
            {
                var problem = IsBadJson(error) ? "is not JSON; give one object a line" : error.Message;
                output.Begin().WriteString("error", problem);
                Console.Error.WriteLine($"edge-bench: {place}:{number}: {problem}");
                exitCode = CommandShell.BadInput;
            }

            // A script may wait for each answer before it asks again.
            output.End();
            output.Flush();
        }

        return exitCode;
    }

    // Half of a surrogate pair passes the parser, and fails only when the text is read.
    private static bool IsBadJson(Exception error) =>
        error is JsonException || (error is InvalidOperationException && error.Source?.StartsWith("System.Text.Json") == true);
}
