namespace Fitpack.Engine;

/// <summary>Finds the spans of many unordered points in about constant time each, through a table of equal buckets.</summary>
internal readonly unsafe struct SpanLocator
{
    private readonly double* breaks;
    private readonly int* firstSpan;
    private readonly double start, scale, lastBucket;

    /// <summary>Span s lies between <c>breaks[s]</c> and <c>breaks[s+1]</c>. The two outer breaks only scale the table.</summary>
    /// <param name="scratch">Holds the table.</param>
    /// <param name="breaks">Non-decreasing.</param>
    /// <param name="first">The span of all points to the left.</param>
    /// <param name="last">The span of all points to the right.</param>
    /// <param name="points">How many points are to come. More repay a finer table, in which fewer buckets hold two breaks.</param>
    public SpanLocator(in Scratch scratch, double* breaks, int first, int last, long points)
    {
        int buckets = (int)Math.Min(1 << 22, Math.Max(4 * (last - first + 1L), Math.Min(points / 64, 2048)));
        this.breaks = breaks;
        start = breaks[first];
        scale = Math.Min(buckets / (breaks[last + 1] - start), double.MaxValue);
        lastBucket = buckets - 1;
        firstSpan = scratch.Take<int>(buckets + 1);
        for (int bucket = 0, span = first; bucket <= buckets; bucket++)
        {
            while (span < last && Bucket(breaks[span + 1]) < bucket) span++;
            firstSpan[bucket] = span;
        }
    }

    /// <summary>A locator that agrees with <see cref="Basis.FindSpan"/>.</summary>
    public SpanLocator(in Scratch scratch, in Basis basis, long points = 0)
        : this(scratch, basis.Breaks, basis.FindSpan(basis.Start), basis.FindSpan(basis.End), points)
    {
    }

    /// <summary>The span of x; some valid span for NaN.</summary>
    [MethodImpl(Compile.Inline)]
    public int Find(double x)
    {
        int* entry = firstSpan + Bucket(x);
        int low = entry[0], high = entry[1];
        if (high - low > 1) return Basis.LastAtOrBelow(breaks, low, high, x);
        return low + ((high - low) & Unsafe.BitCast<bool, byte>(breaks[high] <= x));
    }

    // Monotone in x even with rounding, which is all that the table needs. NaN goes to the first bucket.
    [MethodImpl(Compile.Inline)]
    private nint Bucket(double x)
    {
        double place = (x - start) * scale;
        return place > 0 ? (nint)double.ConvertToIntegerNative<long>(double.MinNative(place, lastBucket)) : 0;
    }
}
