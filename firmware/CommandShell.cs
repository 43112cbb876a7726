using System.CommandLine;
using System.CommandLine.Parsing;
using Edge.Drivers.Files;
using Edge.Drivers.Linux;
using Edge.Runtime.Core;

namespace Edge;

/// <summary>What `edge` and `edge-bench` share: exit codes, and bad input as one line on standard error.</summary>
internal static class CommandShell
{
    public const int Fine = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;

    public static int Run(RootCommand root, string[] args)
    {
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (Mistake(parsed) is { } mistake)
        {
            return Refuse(root, mistake);
        }

        try
        {
            var invocation = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return parsed.Invoke(invocation);
        }
        catch (ReaderGoneException)
        {
            return Fine;
        }
        catch (IOException error) when (error.HResult == (int)Errno.NoSpace)
        {
            return Refuse(root, $"the output cannot be written; free some space, or choose another place ({error.Message})");
        }
        catch (Exception error) when (IsBadInput(error))
        {
            return Refuse(root, error.Message);
        }
    }

    public static bool IsBadInput(Exception error) =>
        error is InputException or InvalidDataException or IOException or UnauthorizedAccessException;

    private static string? Mistake(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var failed = parsed.Action is System.CommandLine.Invocation.ParseErrorAction;
        if (failed && command.Subcommands.Count > 0)
        {
            var commands = command.Subcommands.Select(known => known.Name);
            return parsed.UnmatchedTokens is [var word, ..]
                ? $"{word}: is no command; {Spelling.Advice(word, commands)}"
                : $"a command is missing; {Spelling.Advice("", commands)}";
        }

        // The parser takes an unknown option for a file's name. After a bare -- it is one.
        if (parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', '-', _, ..] }) is { } unknown)
        {
            var (name, options) = (unknown.Value.Split('=')[0], command.Options.Select(known => known.Name).Append("--help"));
            return $"{name}: is no option of {command.Name}; {Spelling.Advice(name, options)}";
        }

        return failed ? $"{string.Join(' ', parsed.Errors.Select(Plain))} See --help." : null;
    }

    // The parser would name a type of .NET.
    private static string Plain(ParseError error) => error.Message.Split(" as expected type ") switch
    {
        [var start, var type] when type.Contains("Int") => $"{start}; give a whole number.",
        [var start, var type] when type.Contains("Double") => $"{start}; give a number, with a decimal point.",
        _ => error.Message.Replace("\t", ""),
    };

    private static int Refuse(RootCommand root, string message)
    {
        Console.Error.WriteLine($"{root.Name}: {message.ReplaceLineEndings(" ")}");
        return BadInput;
    }
}
