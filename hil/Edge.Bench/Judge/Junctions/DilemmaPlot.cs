using System.Text;

namespace Edge.Bench.Junctions;

/// <summary>Each rule's benefit against its false warnings as its warning time grows, as SVG.</summary>
internal static class DilemmaPlot
{
    private const double Width = 340, Height = 260, Left = 56, Top = 64, Pitch = Width + 76;

    /// <summary>The share of false warnings at the right edge.</summary>
    private const double MostFalse = 0.2;

    private static readonly string[] Colours = ["#868e96", "#f08c00", "#1c7ed6", "#2b9348"];

    public static string Of(IReadOnlyList<RuleScore> scores)
    {
        var svg = new StringBuilder().AppendLine($"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {2 * Pitch} {Top + Height + 50}"
             font-family="sans-serif" font-size="12">
            <rect width="100%" height="100%" fill="#fff"/>
            """);
        var rules = scores.GroupBy(score => score.Rule).ToList();
        svg.Append($"""<text x="{Left}" y="20">""")
            .AppendJoin(' ', rules.Zip(Colours, (rule, colour) =>
                $"""<tspan fill="{colour}">● {rule.Key.Replace('_', ' ')}</tspan> """))
            .AppendLine(
                $" — a dot for each warning time from {WarningRule.WarnTimes[0]} to {WarningRule.WarnTimes[^1]} s</text>");
        Panel(svg, Left, "All crashes", rules, score => score.Benefit);
        Panel(svg, Left + Pitch, "Drivers who brake and then go", rules, score => score.BenefitAfterBraking);
        return svg.AppendLine("</svg>").ToString();
    }

    private static void Panel(
        StringBuilder svg, double left, string title, List<IGrouping<string, RuleScore>> rules, Func<RuleScore, double> benefit)
    {
        svg.AppendLine($"""
            <g transform="translate({left},{Top})" text-anchor="middle">
            <text x="{Width / 2}" y="-14" font-weight="bold">{title}</text>
            <text x="{Width / 2}" y="{Height + 38}">stopping drivers who are warned, %</text>
            <text transform="translate(-38,{Height / 2}) rotate(-90)">drop of the injury risk, %</text>
            """);
        for (var share = 0.0; share <= 1; share += 0.25)
        {
            var (x, y) = (share * Width, (1 - share) * Height);
            svg.AppendLine($"""
                <path d="M{x},0V{Height}M0,{y}H{Width}" stroke="#dee2e6"/>
                <text x="{x}" y="{Height + 18}">{100 * MostFalse * share:0}</text>
                <text x="-8" y="{y + 4}" text-anchor="end">{100 * share}</text>
                """);
        }

        svg.AppendLine($"""<svg x="-4" y="-4" width="{Width + 4}" height="{Height + 8}"><g transform="translate(4,4)">""");
        foreach (var (rule, colour) in rules.Zip(Colours))
        {
            var points = rule.Select(score => (X: score.FalseWarnings / MostFalse * Width, Y: (1 - benefit(score)) * Height))
                .Where(point => double.IsFinite(point.X + point.Y)).ToList();
            svg.Append($"<polyline fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.5\" points=\"")
                .AppendJoin(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}")).AppendLine("\"/>")
                .AppendJoin("", points.Select(point =>
                    $"""<circle cx="{point.X:0.#}" cy="{point.Y:0.#}" r="3" fill="{colour}"/>"""))
                .AppendLine();
        }

        svg.AppendLine("</g></svg></g>");
    }
}
