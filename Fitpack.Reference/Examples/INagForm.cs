namespace Fitpack.Reference;

/// <summary>NAG's routines through one of their two argument lists. Each method throws <see cref="RefusalException"/> on any error code.</summary>
internal interface INagForm
{
    /// <summary>e02za: the lists of points by panel.</summary>
    int[] SortIntoPanels(double[] lamda, double[] mu, double[] x, double[] y);

    /// <summary>e02da: completes the spline, whose interior knots are set.</summary>
    (double Sigma, int Rank) FitPanels(Samples data, int[] point, double eps, Nag2dSpline spline, double[] dl);

    /// <summary>e02de.</summary>
    double[] Evaluate(Nag2dSpline spline, double[] x, double[] y);
}
