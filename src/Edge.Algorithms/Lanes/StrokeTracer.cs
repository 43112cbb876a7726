using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Lanes;

/// <summary>Scans a picture's rows from the bottom up to a supposed horizon, and joins their stripes into strokes.</summary>
internal sealed class StrokeTracer
{
    /// <summary>Of more strokes than this, the heaviest are kept.</summary>
    public const int Capacity = 96;

    /// <summary>From one scanned row to the next the distance grows by this share.</summary>
    public const double RowSpacing = 0.025;

    /// <summary>The scan ends this far below the horizon, in picture widths: about 90 m ahead.</summary>
    public const double LeastDrop = 0.011;

    private const int MostRows = 14, MostMisses = 1;

    private readonly StripeScanner _scanner = new();
    private readonly Trace[] _open = new Trace[(MostMisses + 2) * StripeScanner.Capacity];
    private readonly Stroke[] _strokes = new Stroke[Capacity];
    private int _openCount, _count;
    private Lens _lens;
    private Vec2 _vanishing;

    /// <summary>Of the last run.</summary>
    public ReadOnlySpan<Stroke> Strokes => _strokes.AsSpan(0, _count);

    /// <summary>The heaviest first.</summary>
    /// <param name="doubt">How many columns the expected road may be wrong by.</param>
    /// <param name="sideways">How far to each side to look, in camera heights.</param>
    /// <param name="sparse">Skips most of the far rows, where clutter costs the most.</param>
    public ReadOnlySpan<Stroke> Run(
        in Picture picture, in Lens lens, in RoadShape expected, double doubt, double sideways, bool sparse = false)
    {
        var vanishing = lens.ToPixel(new Vec2(expected.Column, expected.Horizon));
        (_lens, _vanishing, _openCount, _count) = (lens, vanishing, 0, 0);
        _scanner.Begin(picture.Width);
        var leastStep = 1 + picture.Width / (sparse ? 400 : 1600);
        for (int row = picture.Height - 1, step; row >= Math.Max(0, vanishing.Y + LeastDrop * picture.Width); row -= step)
        {
            var drop = row - vanishing.Y;
            step = Math.Max(leastStep, (int)(RowSpacing * drop + 0.5));
            var (earlier, swerve) = (_openCount, expected.Bend / drop);
            foreach (ref readonly var stripe in _scanner.Scan(picture, row, drop, vanishing.X + swerve, sideways * drop + doubt))
            {
                Join(stripe, row, step, earlier, (stripe.Column - vanishing.X - 2 * swerve) / (drop + 0.1 * doubt));
            }

            CloseEnded(picture, row);
        }

        foreach (ref readonly var trace in _open.AsSpan(0, _openCount))
        {
            Close(picture, trace);
        }

        return Strokes;
    }

    private void Join(in Stripe stripe, int row, int step, int earlier, double expectedSlope)
    {
        var (best, bestError) = (-1, 1.0);
        for (var i = 0; i < earlier; i++)
        {
            ref readonly var trace = ref _open[i];
            var rise = trace.LastRow - row;
            var error = Math.Abs(trace.LastColumn - trace.Heading * rise - stripe.Column);
            var narrower = double.MinNative(stripe.Width, trace.LastWidth);
            var tolerance = 1 + 0.3 * narrower + rise * (trace.Rows < 3 ? 1.2 : 0.3);
            if (error < bestError * tolerance && rise > 0 && stripe.Width + trace.LastWidth < 3 * narrower + 1)
            {
                (best, bestError) = (i, error / tolerance);
            }
        }

        if (best < 0)
        {
            _open[best = _openCount++] = new Trace { FirstRow = row, FirstColumn = stripe.Column, Heading = expectedSlope };
        }

        _open[best].Add(stripe, row, step);
    }

    private void CloseEnded(in Picture picture, int row)
    {
        for (var i = _openCount - 1; i >= 0; i--)
        {
            ref var trace = ref _open[i];
            trace.Misses = trace.LastRow == row ? 0 : trace.Misses + 1;
            if (trace.Misses > (trace.Rows > 1 ? MostMisses : 0) || trace.Rows == MostRows)
            {
                Close(picture, trace);
                trace = _open[--_openCount];
            }
        }
    }

    private void Close(in Picture picture, in Trace trace)
    {
        if (trace.Quality < 0.4 || (_count == Capacity && trace.Quality <= _strokes[^1].Weight))
        {
            return;
        }

        var stroke = trace.ToStroke(picture, _lens, _vanishing);
        var place = Math.Min(_count, Capacity - 1);
        for (; place > 0 && _strokes[place - 1].Weight < stroke.Weight; place--)
        {
            _strokes[place] = _strokes[place - 1];
        }

        _strokes[place] = stroke;
        _count = Math.Min(_count + 1, Capacity);
    }

    /// <summary>A stroke while it grows: the sums of a least-squares line, relative to its first stripe.</summary>
    private struct Trace
    {
        public int Rows, Misses, FirstRow, LastRow;
        public double FirstColumn, LastColumn, LastWidth, Heading, Quality;
        private double _row, _column, _rowRow, _rowColumn, _columnColumn, _width, _widthChange, _brightness, _contrast, _step;

        public void Add(in Stripe stripe, int row, int step)
        {
            var (down, across) = (row - FirstRow, stripe.Column - FirstColumn);
            _widthChange += Rows > 0 ? Math.Abs(stripe.Width - LastWidth) : 0;
            Heading = Rows > 1 ? across / down : Heading;
            (Rows, LastRow, LastColumn, LastWidth, _step) = (Rows + 1, row, stripe.Column, stripe.Width, step);
            _row += down;
            _column += across;
            _rowRow += down * down;
            _rowColumn += down * across;
            _columnColumn += across * across;
            _width += stripe.Width;
            _brightness += stripe.Brightness;
            _contrast += stripe.Contrast;
            Quality += stripe.Quality;
        }

        public readonly Stroke ToStroke(in Picture picture, in Lens lens, Vec2 vanishing)
        {
            var (row, column, width) = (_row / Rows, _column / Rows, _width / Rows);
            var (spread, covariance) = (_rowRow - _row * row, _rowColumn - _row * column);
            var slope = Rows > 1 ? covariance / spread : 0;
            var scatter = Math.Sqrt(Math.Max(_columnColumn - _column * column - slope * covariance, 0) / Math.Max(Rows - 2, 1));
            var pixel = new Vec2(FirstColumn + column, FirstRow + row);
            var drop = pixel.Y - vanishing.Y;

            // Paint has straight, parallel edges; glinting tar, foliage and patches of sunlight have not.
            var raggedness = (scatter + 0.5 * _widthChange / Rows) / (Math.Min(width, 1.2 * RoadShape.UsualPaint * drop) + 3);
            var sigma = (0.3 + 0.04 * width + scatter) / Math.Sqrt(spread + 1e-6);
            var middle = lens.ToIdeal(pixel);
            var along = lens.ToIdeal(pixel + new Vec2(slope, 1)) - middle;

            // The edges of faint stripes wander with the noise, which says nothing against them.
            var neatness = 1 - Ramp.Of(raggedness, 0.1, 0.26) * Ramp.Of(Quality / Rows, 0.1, 0.6);
            var mean = new Stripe(pixel.X, width, Quality / Rows, _brightness / Rows, _contrast / Rows);
            var sealant = (1 - neatness) * Ramp.Of((width - 2 * RoadShape.Blur) / drop, 0.09, 0.14);
            var painted = (1 - sealant) * KerbCheck.Paintedness(picture, pixel, mean, pixel.X < vanishing.X ? drop : -drop);

            // Near the horizon crowd cars, posts and leaves, and a few pixels of any of them look like paint.
            var weight = Quality * (0.4 + 0.6 * neatness) * (0.2 + 0.8 * Ramp.Of(drop / lens.Width, 0.015, 0.06));
            var length = FirstRow - LastRow + _step;
            return new Stroke(middle.X, middle.Y, along.X / along.Y, sigma, width, length, Rows, weight, mean.Contrast, painted);
        }
    }
}
