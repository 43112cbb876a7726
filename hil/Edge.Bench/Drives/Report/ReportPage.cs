using Edge.Drivers.Files;
using Edge.Runtime.Recording;

namespace Edge.Bench.Report;

/// <summary>A box at the head of the page, such as a scenario's verdict.</summary>
internal sealed record Banner(string Heading, Ink Ink, IReadOnlyList<(string Text, Ink Ink)> Lines);

/// <summary>The report of a drive: one HTML page that needs no other file and no network.</summary>
internal sealed class ReportPage(string recording)
{
    public string Title { get; init; } = Path.GetFileName(recording.TrimEnd('/'));

    public Banner? Banner { get; init; }

    /// <summary>The part to show, in seconds since the drive began.</summary>
    public (double From, double Until) Part { get; init; } = (0, double.PositiveInfinity);

    /// <summary>Times that get a card without an alert, in seconds since the drive began.</summary>
    public double[] Marks { get; init; } = [];

    /// <summary>Gives what was lost of the recording.</summary>
    public IReadOnlyList<string> Write(string path)
    {
        using var drive = Drive.Open(recording);
        var sections = ReportSections.Create();
        var survey = new Survey(drive, sections, Part.From, Part.Until, Marks);
        if (survey.Cycles.Count == 0)
        {
            throw new InputException(
                recording, Part.From > 0 ? "ends before --from; give an earlier time" : "holds no cycle; name another recording");
        }

        var cards = new MomentCards(survey, sections);
        var lost = survey.Problems.Count == 0
            ? null
            : new Banner("Not all could be read", Ink.Notice, [.. survey.Problems.Select(problem => (problem, Ink.Notice))]);
        var page = Html.Of($"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
             content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{Title} · Edge</title><style>{Html.Resource("report.css")}</style></head><body>
            <header><p class="brand">Edge drive report</p><h1>{Title}</h1><p>{Subtitle(survey)}</p></header>
            {Render(Banner)}{Render(lost)}{Overview.Render(survey)}{Moments(cards, drive, survey)}
            {sections.Select(section => ForDrive(section, survey))}{Setup(survey)}
            <script>{Html.Resource("report.js")}</script></body></html>
            """);
        using var file = new StreamWriter(OutputFile.Create(path));
        file.WriteLine(page);
        return survey.Problems;
    }

    private static string Subtitle(Survey survey) => string.Join("  ·  ", new[]
    {
        survey.StartUtc is { } start ? $"{start.AddSeconds(survey.From):d MMMM yyyy, HH:mm:ss} UTC" : "date unknown",
        survey.Setup?.Vehicle.Name is { } name and not "none" ? name : null,
        survey.Header is { } header ? $"Edge {header.EdgeVersion}" : null,
    }.OfType<string>());

    private static Html Render(Banner? banner) => banner is null ? default : Html.Of($"""
        <section class="card banner {Figure.Class(banner.Ink)}"><b>{banner.Heading}</b>
        <ul>{banner.Lines.Select(line => Html.Of($"""<li class="{Figure.Class(line.Ink)}">{line.Text}</li>"""))}</ul></section>
        """);

    private static Html Moments(MomentCards cards, Drive drive, Survey survey)
    {
        var grades = survey.Incidents.DistinctBy(incident => incident.Grade).OrderByDescending(incident => incident.Ink);
        var filters = grades.Select(first =>
            Html.Of($"""<label class="{Figure.Class(first.Ink)}"><input type="checkbox" checked> {first.Grade}s</label>"""));
        var more = cards.LeftOut == 0 ? default : Html.Of($"""
            <p class="note">{cards.LeftOut} more have no card here.
            Make a report of their part of the drive, with --from and --until.</p>
            """);
        return survey.Incidents.Count == 0
            ? default
            : Html.Of($"""<div class="filters"><h2>Moment by moment</h2>{filters}</div>{more}{cards.Render(drive)}""");
    }

    private static Html ForDrive(IReportSection section, Survey survey) =>
        section.ForDrive(survey).Where(figure => !figure.IsEmpty).ToList() is [_, ..] figures
            ? Chapter(section.Title, Html.Join(figures.Select(figure => figure.Render())))
            : default;

    private static Html Setup(Survey survey)
    {
        var hashes = survey.Header?.Files.Select(file => (file.Key, file.Value)) ?? [];
        var files = new Facts("Files and their hashes", [.. hashes]) { Columns = 3 };
        var config = survey.Setup is { Choice.Config: { } path } setup && setup.Files.ReadText(path) is [_, ..] text
            ? Html.Of($"""<figure class="span3"><figcaption><b>Configuration</b></figcaption><pre>{text}</pre></figure>""")
            : default;
        return files.IsEmpty ? default : Chapter("What the box ran with", Html.Join([config, files.Render()]));
    }

    private static Html Chapter(string title, Html figures) =>
        Html.Of($"""<h2>{title}</h2><section class="card figures">{figures}</section>""");
}
