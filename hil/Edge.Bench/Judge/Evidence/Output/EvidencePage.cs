using Edge.Bench.Report;
using Edge.Drivers.Files;
using Edge.Runtime.Recording;

namespace Edge.Bench.Evidence;

/// <summary>The figures as one page, with the curves, the methods' worth, and a link for each late or false case.</summary>
internal static class EvidencePage
{
    public static void Write(string path, IReadOnlyList<Chapter> chapters, Inquiry inquiry)
    {
        var remarks = inquiry.Remarks.Count == 0 ? default : Html.Of($"""
            <section class="card banner notice"><b>Not everything could be measured</b>
            <ul>{inquiry.Remarks.Select(remark => Html.Of($"""<li class="notice">{remark}</li>"""))}</ul></section>
            """);
        Score[] ablated = [.. chapters.SelectMany(chapter => chapter.Scores).Where(score => score.Named(Role.Without).Any())];
        var links = chapters.Select(chapter => Html.Link(chapter.Group.Name, Html.Of($"{chapter.Group.Title}")))
            .Append(ablated is [] ? default : Html.Link("methods", Html.Of($"What each method is worth")));
        var subtitle = Html.Of($"""
            Edge {RecordingHeader.ThisVersion}  ·  {inquiry.Config?.Path ?? "the default configuration"}  ·
             seed {inquiry.Seed:0}  ·  bars and crosses are 95% intervals
            """);
        var body = Html.Of($"<nav>{links}</nav>{remarks}{chapters.Select(Render)}{(ablated is [] ? default : Worth(ablated))}");
        OutputFile.Write(path, $"{Frame("Timely and false warnings", subtitle, body)}\n");
    }

    public static Html Frame(string title, Html subtitle, Html body) => Html.Of($"""
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{title} · Edge</title><style>{Html.Resource("report.css")}{Html.Resource("evidence.css")}</style></head><body>
        <header><p class="brand">Edge evidence</p><h1>{title}</h1><p>{subtitle}</p></header>
        {body}</body></html>
        """);

    private static Html Render(Chapter chapter)
    {
        Html[] curves =
        [
            .. from price in chapter.Scores
               from timely in chapter.Scores
               where timely.Metric.Id == price.Metric.PriceOf
               select new TradeOffPlot(timely, price).Render(),
        ];
        var plots = curves.Length == 0 ? default : Html.Of($"""
            <section class="card"><div class="curves">{curves}</div><p class="note">Up and left is better. A large dot is the
             rule as it is named; the small ones are other settings of its threshold.
             The scale across is a square root.</p></section>
            """);
        return Html.Of($"""
            <h2 id="{chapter.Group.Name}">{chapter.Group.Title}</h2><p class="method">{chapter.Group.Method}</p>
            {plots}<div class="scores">{chapter.Scores.Select(Render)}</div>
            """);
    }

    private static Html Render(Score score)
    {
        var metric = score.Metric;
        Contender[] shown = [Contender.Edge, .. score.Named(Role.Sensitivity), .. score.Named(Role.PlainRule)];
        var most = metric.Sense == Sense.Timely ? 1 : shown.Max(contender => score[contender].High);
        var rows = shown.Select(contender => (Contender: contender, Estimate: score[contender])).Select(each => Html.Of($"""
            <tr class="{Figure.Class(TradeOffPlot.InkOf(each.Contender, score))}"><th>{each.Contender.Name}</th>
            <td><b>{metric.Value(each.Estimate.Value)}</b></td><td class="bar"><div>
            <i style="left:{100 * each.Estimate.Low / most}%;right:{100 - 100 * each.Estimate.High / most}%"></i>
            <u style="left:{100 * each.Estimate.Value / most}%"></u></div></td>
            <td>{metric.Interval(each.Estimate)}</td><td>{metric.Count(each.Estimate)}</td></tr>
            """));
        return Html.Of($"""
            <section class="card score" id="{metric.Id}"><h3>{metric.Title}</h3>
            <p class="note">{Mark(metric.Source)} {metric.Source.Name}</p><table>{rows}</table>{Cases(score)}</section>
            """);
    }

    private static Html Mark(Source source) =>
        Html.Of($"""<span class="tag {(source.IsReal ? "good" : "muted")}">{source.Mark}</span>""");

    private static Html Cases(Score score)
    {
        var lapses = score.Lapses.ToList();
        var items = lapses.Select(lapse => Html.Of($"""
            <li><a href="{lapse.Report}"><b>{lapse.Case}</b><span>{lapse.Text}</span></a></li>
            """));
        var what = score.Metric.Sense == Sense.Timely ? "late or missed" : "false";
        return lapses.Count == 0 ? default : Html.Of($"""
            <details><summary>{lapses.Count:0} {what}, each with its report</summary><ol class="log">{items}</ol></details>
            """);
    }

    private static Html Worth(Score[] scores)
    {
        var rows = scores.Select(score => Html.Of($"""
            <tr><th>{Html.Link(score.Metric.Id, Html.Of($"{score.Metric.Title}"))} {Mark(score.Metric.Source)}</th>
            <td><b>{score.Metric.Value(score[Contender.Edge].Value)}</b></td>
            {Method.All.Select(method => Cell(score, method.Without))}</tr>
            """));
        return Html.Of($"""
            <h2 id="methods">What each method is worth</h2>
            <p class="method">The same inputs, with one method switched off. Beside each figure stand the cases that became
             better and worse. A method earns its place where the figure is worse without it. = means that no case changed, and
             – that the method has no part there.</p>
            <section class="card worth"><table><thead><tr><th></th><th>Edge</th>
            {Method.All.Select(method => Html.Of($"<th>without {method.Name}</th>"))}</tr></thead>{rows}</table></section>
            """);
    }

    private static Html Cell(Score score, Contender without)
    {
        if (!score.Contenders.Contains(without))
        {
            return Html.Of($"<td>–</td>");
        }

        var (estimate, (better, worse)) = (score[without], score.AgainstEdge(without));
        return better + worse == 0 ? Html.Of($"<td>=</td>") : Html.Of($"""
            <td title="{score.Metric.Count(estimate)}"><b>{score.Metric.Value(estimate.Value)}</b>
            ({score.Metric.Interval(estimate)})<br><small>{better:0} better, {worse:0} worse</small></td>
            """);
    }
}
