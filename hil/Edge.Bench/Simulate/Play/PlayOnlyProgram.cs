using System.CommandLine;
using Edge;
using Edge.Bench.Play;

return CommandShell.Run(new RootCommand("Edge's bench on a board.") { PlayCommand.Create() }, args);
