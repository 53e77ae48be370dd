using static Fitpack.Reference.RefusalException;

namespace Fitpack.Reference;

/// <summary>NAG's routines with their C argument lists.</summary>
internal sealed class CForm : INagForm
{
    public int[] SortIntoPanels(double[] lamda, double[] mu, double[] x, double[] y)
    {
        int[] point = new int[x.Length + (lamda.Length - 7) * (mu.Length - 7)];
        E02zac.Call(lamda.Length, mu.Length, lamda, mu, x.Length, x, y, point, out int fail);
        ThrowIfFailed(fail);
        return point;
    }

    public (double Sigma, int Rank) FitPanels(Samples data, int[] point, double eps, Nag2dSpline spline, double[] dl)
    {
        E02dac.Call(data.Count, data.Sites[0], data.Sites[1], data.Values, data.Weights, point, dl, eps, out double sigma, out int rank, spline, out int fail);
        ThrowIfFailed(fail);
        return (sigma, rank);
    }

    public double[] Evaluate(Nag2dSpline spline, double[] x, double[] y)
    {
        double[] ff = new double[x.Length];
        E02dec.Call(x.Length, x, y, ff, spline, out int fail);
        ThrowIfFailed(fail);
        return ff;
    }
}
