namespace Fitpack.Reference;

/// <summary>One variable of a spline: its name, its degree and all its knots.</summary>
internal sealed record SplineAxis(string Name, int Degree, double[] Knots)
{
    /// <summary>The number of coefficients along this axis.</summary>
    public int Size => Knots.Length - Degree - 1;

    public Interval Domain => new(Knots[Degree], Knots[Size]);

    public double[] Interior => Knots[(Degree + 1)..Size];

    /// <summary>An axis whose end knots repeat.</summary>
    public static SplineAxis Clamped(string name, int degree, Interval domain, double[] interior) =>
        new(name, degree, [.. Enumerable.Repeat(domain.Start, degree + 1), .. interior, .. Enumerable.Repeat(domain.End, degree + 1)]);
}

/// <summary>A curve or a surface. The last axis's index runs fastest in the coefficients.</summary>
internal sealed record Spline(SplineAxis[] Axes, string ValueName, double[] Coefficients)
{
    /// <summary>Values at points, whose coordinates come as one array an axis.</summary>
    public double[] At(double[][] sites)
    {
        double[] values = new double[sites[0].Length];
        Bispeu.Call(Axes[0].Knots, Axes[0].Knots.Length, Axes[1].Knots, Axes[1].Knots.Length, Coefficients, Axes[0].Degree, Axes[1].Degree, sites[0], sites[1], values, values.Length, new double[12], 12, out _);
        return values;
    }

    /// <summary>The same surface with its axes exchanged.</summary>
    public Spline Transposed() => new([Axes[1], Axes[0]], ValueName,
        [.. Enumerable.Range(0, Coefficients.Length).Select(i => Coefficients[i % Axes[0].Size * Axes[1].Size + i / Axes[0].Size])]);
}
