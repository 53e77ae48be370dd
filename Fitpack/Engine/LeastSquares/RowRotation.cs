namespace Fitpack.Engine;

/// <summary>
/// Merges a single row into a band by plane rotations. Where rows are a few entries long and hardly outnumber the unknowns, this is
/// quicker than a block of reflections, and it loses nothing when their weights differ by many orders of magnitude.
/// </summary>
internal static unsafe class RowRotation
{
    /// <summary>A periodic border decays along the band. Dropping it below this share of a pivot keeps subnormals out.</summary>
    private const double Faded = 1e-200;

    /// <summary>Merges and destroys the row, and returns the sum of squares that its right-hand sides leave over.</summary>
    /// <param name="band">From row <paramref name="first"/> on, it must hold nothing beyond the new row's last banded column.</param>
    /// <param name="first">The row's first banded column.</param>
    /// <param name="length">The number of its banded columns.</param>
    /// <param name="entries">Its entries in those.</param>
    /// <param name="tail">Its entries in the border, then its right-hand sides.</param>
    [MethodImpl(Compile.Inline)]
    public static double Merge(in Band band, int first, int length, double* entries, double* tail)
    {
        int border = band.Border, tails = border + band.Sides;
        for (int i = 0; i < length; i++)
        {
            double* kept = band.Row(first + i), keptTail = band.Tail(first + i);
            if (Clear(entries + i, kept, length - i, tail, keptTail, tails)) return 0;
            for (int j = 0; j < border; j++)
                if (Math.Abs(keptTail[j]) < Faded * Math.Abs(*kept)) keptTail[j] = 0;
        }
        for (int i = 0; i < border; i++)
            if (Clear(tail + i, band.Tail(band.Columns + i) + i, tails - i, null, null, 0)) return 0;
        double leftover = 0;
        for (int i = border; i < tails; i++) leftover += tail[i] * tail[i];
        return leftover;
    }

    // Clears the first entry against the pivot. True if there was none, so that the band has taken the whole row.
    [MethodImpl(Compile.Inline)]
    private static bool Clear(double* entries, double* kept, nint length, double* tail, double* keptTail, nint tails)
    {
        if (*entries == 0) return false;
        if (*kept == 0)
        {
            for (nint i = 0; i < length; i++) kept[i] = entries[i];
            for (nint i = 0; i < tails; i++) keptTail[i] = tail[i];
            return true;
        }
        var rotation = Rotation.Clearing(*entries, ref *kept);
        for (nint i = 1; i < length; i++) rotation.Apply(ref entries[i], ref kept[i]);
        for (nint i = 0; i < tails; i++) rotation.Apply(ref tail[i], ref keptTail[i]);
        return false;
    }
}
