using System.Text.RegularExpressions;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime;

/// <summary>Reads the source and not the assembly, in which a constant from another folder leaves no trace.</summary>
public class LayoutTests
{
    private static readonly string Runtime = Path.Combine(Repository.Root, "src", "Edge.Runtime");

    public static TheoryData<string> EachFolder => [.. Folders];

    private static string[] Folders => ["Core", "World", "Perception", "Prediction", "Warnings", "Fleet", "Cycle", "Recording"];

    [Fact]
    public void Every_file_lies_in_one_of_the_folders() => Assert.Equal(
        Folders.Order(),
        Sources(Runtime).Select(file => Path.GetRelativePath(Runtime, file).Split('/')[0]).Distinct().Order());

    [Theory]
    [MemberData(nameof(EachFolder))]
    public void A_folder_uses_only_those_above_it(string folder)
    {
        var below = Folders.SkipWhile(name => name != folder).Skip(1).Select(NamespaceOf).ToArray();

        Assert.All(Sources(Path.Combine(Runtime, folder)), file =>
        {
            var text = File.ReadAllText(file);
            Assert.Contains($"namespace Edge.Runtime.{NamespaceOf(folder)};", text);
            Assert.DoesNotContain("global using", text);
            Assert.All(below, name => Assert.DoesNotMatch(new Regex($@"Runtime\.{name}\b|(?<![\w.]){name}\.[A-Z]"), text));
        });
    }

    // A namespace of that name would hide the class World.
    private static string NamespaceOf(string folder) => folder == "World" ? "Beliefs" : folder;

    private static IEnumerable<string> Sources(string folder) =>
        Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories);
}
