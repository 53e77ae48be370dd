namespace Fitpack.Engine;

/// <summary>
/// A spline surface on a grid, one axis at a time: each row of coefficients becomes a curve sampled along y, once, and each
/// row of the grid is a blend of those. Points outside the domain move to its edge.
/// </summary>
internal static unsafe class GridEvaluator
{
    /// <summary>A result of more values than this would only push everything else out of the caches.</summary>
    private const long StreamedValues = 1 << 20;

    /// <summary>Sets <c>z[i*my + j]</c> to the value, or a partial derivative, at <c>(x[i], y[j])</c>.</summary>
    /// <remarks>Lines may come in any order; ascending x is fastest.</remarks>
    public static void Evaluate(
        in Basis bx, in Basis by, double* c, double* x, int mx, double* y, int my, double* z,
        int nux = 0, int nuy = 0, double* work = null, int workLength = 0)
    {
        if ((long)mx * my <= PointEvaluator.Few && nux == 0 && nuy == 0 && PointEvaluator.FitsStack(bx, by))
        {
            for (int i = 0; i < mx; i++)
                for (int j = 0; j < my; j++) z[i * my + j] = PointEvaluator.At(bx, by, c, x[i], y[j]);
            return;
        }
        using var scratch = Scratch.Open(work, workLength);
        Evaluate(new SampledAxis(scratch, bx, x, mx, nux), new SampledAxis(scratch, by, y, my, nuy), c, z);
    }

    /// <summary>The same for axes that are sampled already.</summary>
    public static void Evaluate(in SampledAxis alongX, in SampledAxis alongY, double* c, double* z)
    {
        double nanoseconds = 0.1 * alongX.Count * alongY.Count * alongX.Basis.Order;
        int parts = Workers.Count(nanoseconds);
        Workers.For(parts, nanoseconds, new Job(alongX, alongY, c, z, parts));
    }

    private readonly struct Job(SampledAxis alongX, SampledAxis alongY, double* c, double* z, int parts) : IJob
    {
        [MethodImpl(Compile.Hot)]
        public void Run(int task)
        {
            using var scratch = Scratch.Open();
            int order = alongX.Basis.Order, length = alongY.Count;
            long pitch = length + (long)Lanes.Widest & -Lanes.Widest;
            double* ring = scratch.Take<double>(order * pitch);
            double** curves = (double**)scratch.Take<nint>(order);
            bool stream = (long)alongX.Count * length > StreamedValues;
            (int start, int end) = Workers.Part(task, parts, alongX.Count);
            for (int i = start, held = -order; i < end; i++)
            {
                int first = alongX.Spans[i];
                for (int row = first; first != held && row < first + order; row++)
                {
                    curves[row - first] = ring + row % order * pitch;
                    if (row < held || row >= held + order) alongY.Evaluate(c + (long)row * alongY.Basis.Size, curves[row - first]);
                }
                held = first;
                Vectors.Blend(alongX.Values(i), curves, order, z + (long)i * length, length, stream);
            }
            if (stream) Lanes.Fence();
        }
    }
}
