namespace Fitpack.Engine;

/// <summary>A spline surface at scattered points. Points outside the domain move to its edge.</summary>
internal static unsafe class PointEvaluator
{
    /// <summary>Up to this many points are evaluated one by one, with no set-up at all.</summary>
    public const int Few = 4;

    private const int MaxStackOrder = 16, Batch = 128, TaskSize = 64 * Batch;

    /// <summary>Whether <see cref="At"/> serves these degrees.</summary>
    public static bool FitsStack(in Basis bx, in Basis by) => bx.Order <= MaxStackOrder && by.Order <= MaxStackOrder;

    /// <summary>The value at one point.</summary>
    [MethodImpl(Compile.Hot)]
    public static double At(in Basis bx, in Basis by, double* c, double x, double y)
    {
        if (double.IsNaN(x) || double.IsNaN(y)) return double.NaN;
        double* wx = stackalloc double[2 * MaxStackOrder];
        double* wy = wx + MaxStackOrder;
        (x, y) = (bx.Clamp(x), by.Clamp(y));
        int i = bx.FindSpan(x), j = by.FindSpan(y);
        bx.Values(i, x, wx);
        by.Values(j, y, wy);
        double sum = 0;
        c += (long)i * by.Size + j;
        for (int row = 0; row < bx.Order; row++, c += by.Size) sum += wx[row] * Vectors.Dot(c, wy, by.Order);
        return sum;
    }

    /// <summary>Sets <c>z[i]</c> to the value, or a partial derivative, at <c>(x[i], y[i])</c>.</summary>
    public static void Evaluate(in Basis bx, in Basis by, double* c, double* x, double* y, double* z, int count, int nux = 0, int nuy = 0)
    {
        if (count <= Few && nux == 0 && nuy == 0 && FitsStack(bx, by))
        {
            for (int i = 0; i < count; i++) z[i] = At(bx, by, c, x[i], y[i]);
            return;
        }
        using var scratch = Scratch.Open();
        var job = new Job(new AxisSampler(scratch, bx, count, nux), new AxisSampler(scratch, by, count, nuy), c, x, y, z, count);
        Workers.For((count - 1) / TaskSize + 1, (double)count * bx.Order * by.Order, job);
    }

    private readonly struct Job(AxisSampler alongX, AxisSampler alongY, double* c, double* x, double* y, double* z, int count) : IJob
    {
        public void Run(int task)
        {
            using var scratch = Scratch.Open();
            int* spans = scratch.Take<int>(2 * Batch);
            double* wx = scratch.Take<double>((long)Batch * alongX.Pitch), wy = scratch.Take<double>((long)Batch * alongY.Pitch);
            for (long start = (long)task * TaskSize, end = Math.Min(count, start + TaskSize); start < end; start += Batch)
            {
                int batch = (int)Math.Min(Batch, end - start);
                alongX.Sample(x + start, batch, spans, wx);
                alongY.Sample(y + start, batch, spans + Batch, wy);
                if (alongX.Basis.Degree == 3 && alongY.Basis.Degree == 3) Contract<Cubic>(spans, wx, wy, z + start, batch);
                else Contract<AnyDegree>(spans, wx, wy, z + start, batch);
            }
        }

        [MethodImpl(Compile.Kernel)]
        private void Contract<TDegree>(int* spans, double* wx, double* wy, double* values, int batch) where TDegree : IDegree
        {
            nint rows = TDegree.Of(alongX.Basis.Degree) + 1, columns = TDegree.Of(alongY.Basis.Degree) + 1, stride = alongY.Basis.Size;
            nint pitchX = alongX.Pitch, pitchY = alongY.Pitch;
            double* all = c;
            for (nint p = 0; p < batch; p++, wx += pitchX, wy += pitchY)
            {
                double* corner = all + spans[p] * stride + spans[Batch + p];
                double sum = 0;
                nint j = 0;
                for (; j <= columns - Lanes4.Count; j += Lanes4.Count) sum += Strip<Lanes4>(corner + j, stride, rows, wx, wy + j);
                for (; j < columns; j++) sum += Strip<Lanes1>(corner + j, stride, rows, wx, wy + j);
                values[p] = sum;
            }
        }

        [MethodImpl(Compile.Inline)]
        private static double Strip<T>(double* corner, nint stride, nint rows, double* wx, double* wy) where T : unmanaged, ILanes<T>
        {
            T sum = T.All(wx[0]) * T.Load(corner);
            for (nint i = 1; i < rows; i++) sum = T.MulAdd(T.All(wx[i]), T.Load(corner + i * stride), sum);
            return T.Sum(sum * T.Load(wy));
        }
    }
}
