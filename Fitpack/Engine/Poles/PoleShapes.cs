namespace Fitpack.Engine;

/// <summary>
/// How the derivatives at a pole vary with the angle: periodic cubic splines that take the values of <c>X = radius * cos</c> and
/// <c>Y = radius * sin</c> at the knots and, for second derivatives, those of XX, YY and XY. The default value has none.
/// </summary>
internal readonly unsafe struct PoleShapes
{
    private readonly double* unknowns;
    private readonly int spans;

    /// <summary>The shapes up to order 1 or 2 on at least two spans. <paramref name="radii"/> has one value per span, or is null for 1.</summary>
    [MethodImpl(Compile.Hot)]
    public PoleShapes(in Scratch scratch, in Basis basis, int order, double* radii)
    {
        (Count, spans) = (order * (order + 3) / 2, basis.Spans);
        unknowns = scratch.Take<double>((long)Count * spans);
        using var temporary = Scratch.Open();
        var band = new Band(temporary, spans - 2, 3, Count, border: 2);
        var builder = new BandBuilder(temporary, band);
        double* values = stackalloc double[4];
        for (int span = 0; span < spans; span++)
        {
            // Unknown 0 is coefficient 2, so the two that close the period form the border.
            BandBuilder.Row row = builder.Add(Math.Max(0, span - 2), Math.Min(span + 1, band.Columns));
            basis.Values(span, basis.Breaks[span], values);
            for (int i = 0; i < 3; i++)
            {
                int column = UnknownOf(span + i);
                (column < band.Columns ? ref row[column] : ref row.Tail(column - band.Columns)) += values[i];
            }
            double radius = radii == null ? 1 : radii[span], x = radius * Math.Cos(basis.Breaks[span]), y = radius * Math.Sin(basis.Breaks[span]);
            ReadOnlySpan<double> sides = [x, y, x * x, y * y, x * y];
            for (int shape = 0; shape < Count; shape++) row.Tail(band.Border + shape) = sides[shape];
        }
        builder.Finish();
        Triangular.Solve(band, unknowns);
    }

    public int Count { get; }

    /// <summary>Coefficient j of a shape.</summary>
    public double this[int shape, int j] => unknowns[shape * spans + UnknownOf(j)];

    private int UnknownOf(int j) => (j + spans - 2) % spans;
}
