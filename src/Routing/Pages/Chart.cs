namespace Routing.Pages;

/// <summary>A frame with two axes, into which marks are drawn as SVG.</summary>
internal sealed class Chart(IEnumerable<double> xs, IEnumerable<double> ys)
{
    private const double Width = 440;
    private const double Height = 290;
    private const double Left = 62;
    private const double Right = 426;
    private const double Top = 26;
    private const double Bottom = 246;

    private readonly double[] xTicks = Ticks([.. xs]);
    private readonly double[] yTicks = Ticks([.. ys]);

    /// <summary>Writes a tick of the x axis.</summary>
    public Func<double, string> XLabel { get; init; } = Label;

    public double X(double value) => double.Lerp(Left, Right, (value - xTicks[0]) / (xTicks[^1] - xTicks[0]));

    /// <summary>A value off the scale lands on its edge.</summary>
    public double Y(double value) =>
        double.Lerp(Bottom, Top, Math.Clamp((value - yTicks[0]) / (yTicks[^1] - yTicks[0]), 0, 1));

    public Html Line(string style, IEnumerable<(double X, double Y)> points)
    {
        var corners = points.Select(point => Html.Of($"{X(point.X)},{Y(point.Y)} "));
        return Html.Of($"""<polyline class="{style}" points="{corners}"/>""");
    }

    /// <summary>Each value holds until the next point.</summary>
    public Html Steps(string style, IReadOnlyList<(double X, double Y)> points) =>
        Line(
            style,
            points
                .Zip(points.Skip(1).Append(points[^1]))
                .SelectMany(pair => new[] { pair.First, (pair.Second.X, pair.First.Y) })
        );

    public Html Draw(string xTitle, string yTitle, params IEnumerable<Html> marks)
    {
        const double Middle = (Left + Right) / 2;
        var titles = Html.Of(
            $"""<text x="{Middle}" y="{Height - 6}" text-anchor="middle">{xTitle}</text>"""
                + $"""<text x="0" y="12">{yTitle}</text>"""
        );
        return Html.Of(
            $"""
            <svg class="chart" viewBox="0 0 {Width} {Height}" role="img" aria-label="{yTitle} against {xTitle}">
            {yTicks.Select(YTick)}
            {xTicks.Select(XTick)}
            {titles}
            {marks}</svg>
            """
        );
    }

    private Html YTick(double value) =>
        Html.Of(
            $"""<path class="grid" d="M{Left} {Y(value)}H{Right}"/>"""
                + $"""<text x="{Left - 6}" y="{Y(value) + 4}" text-anchor="end">{Label(value)}</text>"""
        );

    private Html XTick(double value)
    {
        var anchor = value == xTicks[^1] ? "end" : "middle";
        return Html.Of($"""<text x="{X(value)}" y="{Bottom + 18}" text-anchor="{anchor}">{XLabel(value)}</text>""");
    }

    private static string Label(double value) =>
        Math.Abs(value) >= 1e6 ? Invariant($"{value / 1e6:G5}M") : Invariant($"{value:G6}");

    /// <summary>About four round steps that span the values.</summary>
    private static double[] Ticks(double[] values)
    {
        var low = values.Min();
        var high = values.Max();
        var span = high - low > 1e-5 * Math.Abs(high) ? high - low : Math.Max(Math.Abs(high) * 0.02, 0.01);
        var power = Math.Pow(10, Math.Floor(Math.Log10(span / 4)));
        var step =
            power
            * (span / 4 / power) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
        var first = Math.Floor(low / step);
        return
        [
            .. Enumerable
                .Range(0, Math.Max(2, (int)(Math.Ceiling(high / step) - first) + 1))
                .Select(i => (first + i) * step),
        ];
    }
}
