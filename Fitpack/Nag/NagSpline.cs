namespace Fitpack;

/// <summary>NAG's <c>Nag_Spline</c>: a cubic spline, as the routines with NAG's C argument lists exchange it.</summary>
public sealed class NagSpline
{
    /// <summary>The number of knots, the four at each end included.</summary>
    public int N { get; set; }

    /// <summary>The knots. The first interior one has index 4.</summary>
    public double[] Lamda { get; set; } = [];

    /// <summary>The <c>N-4</c> coefficients. The array may be longer.</summary>
    public double[] C { get; set; } = [];
}
