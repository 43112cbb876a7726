using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Edge.Drivers.Files;

namespace Edge.Bench.Assess;

/// <summary>
/// Reads a table as people and spreadsheets save it: any usual separator, decimal commas, a title above the header.
/// </summary>
internal sealed partial class CsvTable : IDisposable
{
    private const int MostLinesAboveHeader = 30;
    private const string Separators = ",;\t| ";

    private readonly string _path;
    private readonly StreamReader _reader;
    private List<string> _header = [], _cells = [];
    private char _separator, _decimalMark;
    private long _line;

    /// <param name="required">The header is the first line that names all of these.</param>
    public CsvTable(string path, params string[] required)
        : this(path, InputFile.OpenText(path), required)
    {
    }

    public CsvTable(string path, StreamReader reader, params string[] required)
    {
        (_path, _reader) = (path, reader);
        while (_line++ < MostLinesAboveHeader && _reader.ReadLine() is { } text)
        {
            foreach (var separator in Separators)
            {
                var names = Split(text.StartsWith('#') ? text.TrimStart('#', ' ') : text, separator).ConvertAll(ColumnName);
                if (required.Count(names.Contains) > required.Count(_header.Contains))
                {
                    (_header, _separator) = (names, separator);
                }
            }

            if (required.All(_header.Contains))
            {
                return;
            }
        }

        Dispose();
        var missing = string.Join(", ", required.Except(_header));
        throw new InputException(
            path, $"has no column {missing}; begin the table with a line that names {string.Join(", ", required)}");
    }

    /// <summary>The place of a column, or −1, which reads as empty in every row.</summary>
    public int Column(string name) => _header.IndexOf(name) is var first && first == _header.LastIndexOf(name)
        ? first
        : throw Error($"has two columns named {name}; remove one");

    /// <summary>Moves to the next row, past empty lines, comments and repeats of the header.</summary>
    public bool Read()
    {
        while (_reader.ReadLine() is { } text)
        {
            _line++;
            while (EndsInQuotes(text) && _reader.ReadLine() is { } more)
            {
                (text, _line) = ($"{text}\n{more}", _line + 1);
            }

            _cells = Split(text, _separator);
            var used = _cells.FindLastIndex(cell => cell != "") + 1;
            if (used == 0 || (text[0] == '#' && _cells.Count != _header.Count) || IsHeader())
            {
                continue;
            }

            return used <= _header.Count
                ? true
                : throw Error(
                    $"has {used} values for {_header.Count} columns; with decimal commas, separate the values by semicolons");
        }

        return false;
    }

    public string Text(int column) => column >= 0 && column < _cells.Count ? _cells[column] : "";

    public string RequiredText(int column) => Text(column) is not "" and var text ? text : throw Empty(column);

    public double RequiredNumber(int column, double min, double max) => Number(column, min, max) ?? throw Empty(column);

    /// <summary>Null for an empty cell, and for the usual ways to write that a value is missing.</summary>
    public double? Number(int column, double min, double max)
    {
        var text = Text(column);
        if (text is "" or "-"
            || (!char.IsAsciiDigit(text[^1]) && text.ToLowerInvariant() is "nan" or "na" or "n/a" or "#n/a" or "null" or "none"))
        {
            return null;
        }

        if (!double.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            throw Error($"{_header[column]} is \"{text}\"; write a plain number, with the same decimal mark throughout");
        }

        return number >= min && number <= max
            ? number
            : throw Error($"{_header[column]} is {text}; use SI units, from {min} to {max}");
    }

    public InputException Error(string problem) => new(_path, _line, problem);

    public void Dispose() => _reader.Dispose();

    private static string ColumnName(string cell) =>
        cell.Trim('\uFEFF', '#', ' ').ToLowerInvariant().Replace(' ', '_').Replace('-', '_');

    private static List<string> Split(string line, char separator)
    {
        var (cells, cell, quoted) = (new List<string>(), new StringBuilder(), false);
        for (var i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == separator && !quoted))
            {
                if (separator != ' ' || cell.Length > 0)
                {
                    cells.Add(cell.ToString().Trim().TrimEnd('\x1A'));
                }

                cell.Clear();
            }
            else if (line[i] == '"' && !(quoted && line.AsSpan(i).StartsWith("\"\"")))
            {
                quoted = !quoted;
            }
            else
            {
                cell.Append(line[i]);
                i += line[i] == '"' ? 1 : 0;
            }
        }

        return cells;
    }

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}(?:(?<group>[.,'’ \u00A0\u202F])\d{3})+(?:(?!\k<group>)(?<mark>[.,])\d+)?$")]
    private static partial Regex Grouped { get; }

    /// <summary>Whether a quoted cell goes on in the next line.</summary>
    private bool EndsInQuotes(string text) =>
        text.AsSpan().Count('"') % 2 == 1 && text.Length < 10_000 && (text[0] == '"' || text.Contains($"{_separator}\""));

    private bool IsHeader() =>
        !_cells.Exists(cell => cell is [>= '0' and <= '9', ..]) && _cells.Select(ColumnName).SequenceEqual(_header);

    /// <summary>The first mark seen is the file's decimal mark. After that, the other one can only group thousands.</summary>
    private string Plain(string text)
    {
        text = text.Replace('\u2212', '-');
        if (Grouped.Match(text) is { Success: true } match && match.Groups["group"].Value is var group
            && (match.Groups["mark"].Success || group is not ("." or ",") || (_decimalMark != 0 && group[0] != _decimalMark)))
        {
            text = text.Replace(group, "");
        }

        if (text.AsSpan().IndexOfAny('.', ',') is >= 0 and var at && _decimalMark == 0)
        {
            _decimalMark = text[at];
        }

        return _decimalMark != ',' ? text : text.Contains('.') ? "" : text.Replace(',', '.');
    }

    private InputException Empty(int column) => Error($"{_header[column]} is empty; fill it in or remove the row");
}
