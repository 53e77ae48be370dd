namespace Fitpack.Engine;

/// <summary>
/// Builds the triangle of a scattered least-squares problem from its panels. A strip of panels is first reduced on its own, with
/// its coefficients ordered along the strip, where the band is only as wide as one panel. Only the strip's triangle, not its
/// points, then has to pass through the wide band.
/// </summary>
internal static unsafe class StripMerge
{
    /// <summary>Neighbouring panels folded at once, which shares the latency of each reflection among them.</summary>
    private const int PanelsPerBlock = 4;

    /// <summary>The triangle, and the residual sum of the least-squares solution.</summary>
    public static (Band Triangle, double Leftover) Reduce(in Scratch scratch, ref PanelSet panels, in Layout layout)
    {
        panels.Fold();
        var band = new Band(scratch, layout.Unknowns, layout.Width);
        using var temporary = Scratch.Open();
        int strips = panels.Along(layout.Outer).Spans;
        double* leftovers = temporary.Take<double>(strips);
        var job = new Job(
            panels, layout, new SpanPolynomials(temporary, panels.X), new SpanPolynomials(temporary, panels.Y), band, Relay.Create(temporary, strips), leftovers);
        Workers.For(strips, 0.2 * layout.Unknowns * band.Width * band.Width, job);
        double leftover = 0;
        for (int strip = 0; strip < strips; strip++) leftover += leftovers[strip];
        return (band, leftover + RankReduction.ClearNoise(band));
    }

    private readonly struct Job(PanelSet panels, Layout layout, SpanPolynomials inX, SpanPolynomials inY, Band band, Relay relays, double* leftovers) : IJob
    {
        public void Run(int task)
        {
            Relay relay = relays.ForTask(task);
            try
            {
                using var scratch = Scratch.Open();
                var strip = new Band(scratch, panels.Along(layout.Outer).Order * panels.Across(layout.Outer).Size, panels.Shape.Terms);
                leftovers[task] = ReduceStrip(task, strip) + Merge(task, strip, relay);
            }
            finally
            {
                relay.Finish();
            }
        }

        // Column j*order + i of the strip is its j-th coefficient along it, in its i-th row of coefficients.
        [MethodImpl(Compile.Hot)]
        private double ReduceStrip(int index, in Band strip)
        {
            using var scratch = Scratch.Open();
            PanelShape shape = panels.Shape;
            int order = panels.Along(layout.Outer).Order, spans = panels.Across(layout.Outer).Spans;
            int maxColumns = shape.Terms + (PanelsPerBlock - 1) * order;
            var block = new RowBlock(scratch, PanelsPerBlock * shape.Height, maxColumns, 1) { Heights = scratch.Take<int>(maxColumns) };
            double* halfway = scratch.Take<double>(shape.Terms * Lanes.Widest);
            double leftover = 0;
            for (int first = 0; first < spans; first += PanelsPerBlock)
            {
                Vectors.Clear(block.Entries, block.Stride * (maxColumns + 1));
                (block.First, block.Rows) = (first * order, 0);
                for (int span = first; span < Math.Min(spans, first + PanelsPerBlock); span++)
                {
                    ref Panel panel = ref panels.At(layout.Outer, index, span);
                    int column = (span - first) * order;
                    bool outerX = layout.Outer == Axis.X;
                    Lanes.Run(new ChangeOfBasis(
                        panel, shape, inX, inY, outerX ? index : span, outerX ? span : index, halfway, block.Column(column) + block.Rows,
                        (outerX ? 1 : order) * block.Stride, (outerX ? order : 1) * block.Stride, block.Tails + block.Rows));
                    (block.Rows, block.Columns) = (block.Rows + panel.Rows, column + shape.Terms);
                    for (int c = column; c < block.Columns; c++) block.Heights[c] = block.Rows;
                    leftover += panel.Leftover;
                }
                leftover += Householder.Fold(strip, block);
            }
            return leftover;
        }

        [MethodImpl(Compile.Hot)]
        private double Merge(int index, in Band strip, Relay relay)
        {
            using var scratch = Scratch.Open();
            SparseRows map = layout.Map;
            int order = panels.Along(layout.Outer).Order, first = band.Columns, end = 0;
            int* coefficients = scratch.Take<int>(strip.Columns);
            for (int column = 0; column < strip.Columns; column++)
            {
                (int along, int across) = Math.DivRem(column, order);
                coefficients[column] = layout.Outer == Axis.X ? (index + across) * panels.Y.Size + along : along * panels.Y.Size + index + across;
                (int low, int high) = map.Range(coefficients[column]);
                if (low < high) (first, end) = (Math.Min(first, low), Math.Max(end, high));
            }

            var rows = new SparseRows(scratch, strip.Columns, (long)strip.Columns * strip.Width * map.MostTerms, band.Columns);
            for (int row = 0; row < strip.Columns; row++)
            {
                double* entries = strip.Row(row);
                if (*entries == 0) continue;
                for (int i = 0; i < strip.Length(row); i++)
                    if (entries[i] != 0) rows.Add(map[coefficients[row + i]], entries[i]);
                rows.EndRow(*strip.Tail(row));
            }
            if (rows.Count == 0) return 0;

            int* sorted = rows.Sort(scratch);
            var builder = new BandBuilder(scratch, band, rows.Count, end - first, relay);
            builder.Cover(end);
            for (int row = 0; row < rows.Count; row++) builder.Add(rows, sorted[row], 1);
            return builder.Finish();
        }
    }

    // Writes a panel's rows in terms of its B-splines, one axis at a time: B-spline (p, q) goes to target + p*strideX + q*strideY.
    private readonly ref struct ChangeOfBasis(
        in Panel panel, PanelShape shape, SpanPolynomials inX, SpanPolynomials inY, int spanX, int spanY,
        double* halfway, double* target, nint strideX, nint strideY, double* values) : IKernel
    {
        private readonly ref readonly Panel panel = ref panel;

        [MethodImpl(Compile.Kernel)]
        public void Run<T>() where T : unmanaged, ILanes<T>
        {
            nint orderX = shape.OrderX, orderY = shape.OrderY, height = shape.Height;
            double* matrixX = inX[spanX], matrixY = inY[spanY];
            for (nint row = 0; row < panel.Rows; row += T.Count)
            {
                for (nint j = 0; j < orderY; j++)
                    Transform<T>(matrixX, inX.Pitch, orderX, panel.Entries + j * height + row, orderY * height, halfway + j * T.Count, orderY * T.Count);
                for (nint p = 0; p < orderX; p++)
                    Transform<T>(matrixY, inY.Pitch, orderY, halfway + p * orderY * T.Count, T.Count, target + p * strideX + row, strideY);
                T.Load(panel.Entries + shape.Terms * height + row).Store(values + row);
            }
        }

        [MethodImpl(Compile.Inline)]
        private static void Transform<T>(double* matrix, nint pitch, nint order, double* source, nint sourceStride, double* result, nint resultStride)
            where T : unmanaged, ILanes<T>
        {
            // The matrix is padded to four columns, so four results are always there to be formed.
            for (nint p = 0; p < order; p += 4, result += 4 * resultStride)
            {
                T s0 = default, s1 = default, s2 = default, s3 = default;
                double* shares = matrix + p, from = source;
                for (nint i = 0; i < order; i++, shares += pitch, from += sourceStride)
                {
                    T value = T.Load(from);
                    s0 = T.MulAdd(T.All(shares[0]), value, s0);
                    s1 = T.MulAdd(T.All(shares[1]), value, s1);
                    s2 = T.MulAdd(T.All(shares[2]), value, s2);
                    s3 = T.MulAdd(T.All(shares[3]), value, s3);
                }
                s0.Store(result);
                if (p + 1 < order) s1.Store(result + resultStride);
                if (p + 2 < order) s2.Store(result + 2 * resultStride);
                if (p + 3 < order) s3.Store(result + 3 * resultStride);
            }
        }
    }
}
