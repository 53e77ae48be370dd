namespace Fitpack.Engine;

/// <summary>Rotates rows, in column order, into a bordered band, and logs each rotation.</summary>
internal readonly unsafe struct RowMerger
{
    /// <summary>Border entries die away along a periodic axis. Dropping them at this share of their row saves work and avoids subnormals.</summary>
    private const double Negligible = 1e-30;

    private readonly Band band, corner;
    private readonly double* entries, tail;

    public RowMerger(in Scratch scratch, int columns, int width, int border)
    {
        band = new Band(scratch, columns, width, sides: 0, border);
        corner = band.Corner;
        entries = scratch.Zeroed<double>((long)width + border);
        tail = entries + width;
    }

    /// <summary>Merges a multiple of a row. Returns the empty row of the triangle that took what was left of it, or -1.</summary>
    [MethodImpl(Compile.Inline)]
    public int Merge(in SparseRows rows, int row, double factor, ref RotationLog log)
    {
        int first = rows.Range(row).First, columns = band.Columns;
        double size = 0;
        foreach (SparseRows.Term term in rows[row])
        {
            double value = factor * term.Value;
            *(term.Column < columns ? entries + (term.Column - first) : tail + (term.Column - columns)) += value;
            size += Math.Abs(value);
        }
        int home = Eliminate(band, first, entries, 0, Negligible * size, ref log);
        return home >= 0 || band.Border == 0 ? home : Eliminate(corner, 0, tail, columns, 0, ref log);
    }

    /// <summary>Writes the triangle's non-zero entries, and returns the extremes of its pivots' magnitudes.</summary>
    [MethodImpl(Compile.Hot)]
    public (double Least, double Largest) WriteTriangle(ref SparseRows triangle)
    {
        for (int row = 0; row < band.Unknowns; row++)
        {
            for (int j = 0; row < band.Columns && j < band.Length(row); j++)
                if (band.Row(row)[j] != 0) triangle.Add(row + j, band.Row(row)[j]);
            for (int j = 0; j < band.Border; j++)
                if (band.Tail(row)[j] != 0) triangle.Add(band.Columns + j, band.Tail(row)[j]);
            triangle.EndRow(1);
        }
        (double least, double largest, _) = band.Pivots();
        return (least, largest);
    }

    // Leaves the incoming entries zero, ready for the next row.
    [MethodImpl(Compile.Kernel)]
    private int Eliminate(in Band target, int first, double* incoming, int offset, double negligible, ref RotationLog log)
    {
        double* incomingTail = tail;
        for (int row = first, length = target.Length(first), border = target.Border; length > 0; row++, incoming++, length--)
        {
            if (*incoming == 0) continue;
            double* kept = target.Row(row), keptTail = target.Tail(row);
            if (*kept == 0)
            {
                for (int j = 0; j < length; j++) (kept[j], incoming[j]) = (incoming[j], 0);
                for (int j = 0; j < border; j++) (keptTail[j], incomingTail[j]) = (incomingTail[j], 0);
                return offset + row;
            }
            var rotation = Rotation.Clearing(*incoming, ref *kept);
            *incoming = 0;
            for (int j = 1; j < length; j++) rotation.Apply(ref incoming[j], ref kept[j]);
            for (int j = 0; j < border; j++)
            {
                rotation.Apply(ref incomingTail[j], ref keptTail[j]);
                if (Math.Abs(incomingTail[j]) < negligible) incomingTail[j] = 0;
            }
            log.Add(offset + row, rotation);
        }
        return -1;
    }
}
