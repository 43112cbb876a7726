namespace Edge.Runtime.Core;

/// <summary>Turns an unknown name into advice.</summary>
internal static class Spelling
{
    private const int MostListed = 24;

    public static string Advice(string name, IEnumerable<string> known)
    {
        var names = known.Distinct().Order(StringComparer.Ordinal).ToArray();
        return Nearest(name, names) is { } nearest ? $"did you mean {nearest}?"
            : names.Length == 0 ? "remove it"
            : $"use one of {string.Join(", ", names.Take(MostListed))}{(names.Length > MostListed ? ", …" : "")}";
    }

    /// <summary>The known name that a slip of the fingers would explain, if there is one.</summary>
    public static string? Nearest(string name, IEnumerable<string> known) => known
        .Select(candidate => (Name: candidate, Edits: Edits(name.ToLowerInvariant(), candidate.ToLowerInvariant())))
        .Where(match => match.Edits <= Math.Min(2, name.Length / 3))
        .OrderBy(match => match.Edits)
        .FirstOrDefault().Name;

    /// <summary>Levenshtein distance.</summary>
    private static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                var replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
                (diagonal, row[i]) = (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, replaced));
            }
        }

        return row[^1];
    }
}
