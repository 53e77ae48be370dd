namespace Fitpack.Engine;

/// <summary>The live B-splines of one axis, or one of their derivatives, at many points in any order.</summary>
/// <remarks>With enough points, the work per span is tabulated once; with few, there is no set-up. NaN gives NaN.</remarks>
internal readonly unsafe struct AxisSampler
{
    private const int MaxTabulatedDegree = 15;
    private readonly SpanLocator locator;
    private readonly SpanPolynomials polynomials;
    private readonly int derivative;
    private readonly bool tabulated;
    private readonly double low, high;

    /// <summary>Prepares for a number of points. Outside the domain they move to its edge, unless told to extrapolate.</summary>
    public AxisSampler(in Scratch scratch, in Basis basis, long points, int derivative = 0, bool extrapolate = false)
    {
        (Basis, this.derivative) = (basis, derivative);
        (low, high) = extrapolate ? (double.NegativeInfinity, double.PositiveInfinity) : (basis.Start, basis.End);
        tabulated = derivative <= basis.Degree && basis.Degree <= MaxTabulatedDegree && points >= 32 + 2L * basis.Order * basis.Spans;
        if (!tabulated) return;
        locator = new SpanLocator(scratch, basis, points);
        polynomials = new SpanPolynomials(scratch, basis, derivative);
    }

    public Basis Basis { get; }

    /// <summary>The room that one point's values take.</summary>
    public int Pitch => SpanPolynomials.PitchOf(Basis);

    /// <summary>Writes each point's span, which is also its first live B-spline, and its values, <see cref="Pitch"/> apart.</summary>
    public void Sample(double* x, int count, int* spans, double* values)
    {
        if (!tabulated)
        {
            SampleDirectly(x, count, spans, values);
            return;
        }
        Locate(x, count, spans);
        if (Basis.Degree == 3 && derivative == 0) SampleCubic(x, count, spans, values);
        else SampleTable(x, count, spans, values);
    }

    [MethodImpl(Compile.Hot)]
    private void SampleDirectly(double* x, int count, int* spans, double* values)
    {
        for (int i = 0; i < count; i++, values += Pitch)
        {
            double at = x[i] < low ? low : x[i] > high ? high : x[i];
            Basis.Derivatives(spans[i] = Basis.FindSpan(at), at, derivative, values);
            if (double.IsNaN(at)) values[0] = at;
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void Locate(double* x, nint count, int* spans)
    {
        SpanLocator finder = locator;
        for (nint i = 0; i < count; i++) spans[i] = finder.Find(x[i]);
    }

    // SampleTable's loops written out, which the compiler does not do even for a constant degree.
    [MethodImpl(Compile.Kernel)]
    private void SampleCubic(double* x, nint count, int* spans, double* values)
    {
        double* breaks = Basis.Breaks, table = polynomials[0];
        double least = low, most = high;
        Lanes4 one = Lanes4.All(1);
        for (nint i = 0; i < count; i++, values += 4)
        {
            nint span = spans[i];
            double at = x[i];
            if (at < least) at = least;
            if (at > most) at = most;
            Lanes4 u = Lanes4.All((at - breaks[span]) / (breaks[span + 1] - breaks[span])), v = one - u, square = u * u;
            double* matrix = table + 16 * span;
            Lanes4 sum = Lanes4.MulAdd(Lanes4.Load(matrix), v, u * Lanes4.Load(matrix + 4));
            sum = Lanes4.MulAdd(sum, v, square * Lanes4.Load(matrix + 8));
            Lanes4.MulAdd(sum, v, square * u * Lanes4.Load(matrix + 12)).Store(values);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void SampleTable(double* x, nint count, int* spans, double* values)
    {
        nint degree = polynomials.Degree, pitch = Pitch;
        double* breaks = Basis.Breaks, table = polynomials[0];
        double least = low, most = high;
        for (nint i = 0; i < count; i++, values += pitch)
        {
            nint span = spans[i];
            double at = x[i] < least ? least : x[i] > most ? most : x[i];
            Lanes4 u = Lanes4.All((at - breaks[span]) / (breaks[span + 1] - breaks[span])), v = Lanes4.All(1) - u;
            double* matrix = table + span * (degree + 1) * pitch;
            for (nint j = 0; j < pitch; j += Lanes4.Count)
            {
                Lanes4 sum = Lanes4.Load(matrix + j), power = u;
                for (nint term = 1; term <= degree; term++, power *= u)
                    sum = Lanes4.MulAdd(sum, v, power * Lanes4.Load(matrix + term * pitch + j));
                sum.Store(values + j);
            }
            if (degree == 0 && double.IsNaN(at)) values[0] = at;
        }
    }
}
