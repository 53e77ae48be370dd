namespace Fitpack.Engine;

/// <summary>
/// Least squares that may be short of rank (Hayes and Halliday 1974): pivots are examined in column order, small ones are
/// dropped, and of all solutions to what remains the shortest is returned. The band must have no border.
/// </summary>
internal static unsafe class RankReduction
{
    /// <summary>Solves without changing the band.</summary>
    /// <param name="band">The triangle.</param>
    /// <param name="threshold">Pivots at or under this are dropped; 0 or more.</param>
    /// <param name="solution">Out: <c>Columns</c> values for each right-hand side.</param>
    /// <param name="pivots">Out, unless null: each pivot's magnitude when it was examined.</param>
    /// <returns>The rank, and what the dropping adds to the residual sum.</returns>
    public static (int Rank, double Excess) Solve(in Band band, double threshold, double* solution, double* pivots)
    {
        if (band.Pivots().Least > threshold)
        {
            for (int row = 0; pivots != null && row < band.Columns; row++) pivots[row] = band.Pivot(row);
            Triangular.Solve(band, solution);
            return (band.Columns, 0);
        }
        using var scratch = Scratch.Open();
        Band reduced = band.Clone(scratch);
        bool changed = DropSmallPivots(reduced, threshold, pivots);
        int rank = Shortest(reduced, solution);
        return (rank, changed ? Triangular.Misfit(band, solution) : 0);
    }

    /// <summary>Empties each row whose pivot is small, after passing its rest to later rows. False if those were all empty.</summary>
    [MethodImpl(Compile.Hot)]
    public static bool DropSmallPivots(in Band band, double threshold, double* pivots)
    {
        using var scratch = Scratch.Open();
        double* rest = scratch.Zeroed<double>(band.Columns);
        bool changed = false;
        for (int row = 0; row < band.Columns; row++)
        {
            double pivot = band.Pivot(row);
            if (pivots != null) pivots[row] = pivot;
            if (pivot > threshold || pivot == 0) continue;
            changed = true;
            Vectors.Copy(band.Row(row), rest + row, band.Length(row));
            Vectors.Clear(band.Row(row), band.Length(row));
            PassOn(band, row + 1, rest, band.Tail(row));
            Vectors.Clear(band.Tail(row), band.Sides);
        }
        return changed;
    }

    // Leaves the rest zero. An empty row on the way takes all of it.
    [MethodImpl(Compile.Hot)]
    private static void PassOn(in Band band, int from, double* rest, double* sides)
    {
        for (int row = from, end = from - 1 + band.Length(from - 1); row < end; row++)
        {
            if (rest[row] == 0) continue;
            double* entries = band.Row(row);
            bool wasEmpty = *entries == 0;
            var rotation = Rotation.Clearing(rest[row], ref *entries);
            rest[row] = 0;
            rotation.Apply(rest + row + 1, entries + 1, band.Length(row) - 1);
            rotation.Apply(sides, band.Tail(row), band.Sides);
            if (wasEmpty) return;
            end = row + band.Length(row);
        }
    }

    /// <summary>Writes the shortest solution of the rows that are not empty, and returns their number.</summary>
    /// <remarks>With B those rows, g their right-hand sides and U the triangular factor of B', it is <c>B' inverse(U'U) g</c>.</remarks>
    [MethodImpl(Compile.Hot)]
    public static int Shortest(in Band band, double* solution)
    {
        using var scratch = Scratch.Open();
        int* kept = scratch.Take<int>(band.Columns);
        int rank = 0;
        for (int row = 0; row < band.Columns; row++)
            if (band.Pivot(row) != 0) kept[rank++] = row;

        Band factor = FactorTranspose(scratch, band, kept, rank);
        double* multipliers = scratch.Take<double>(rank);
        Vectors.Clear(solution, (long)band.Columns * band.Sides);
        for (int side = 0; side < band.Sides; side++, solution += band.Columns)
        {
            // The second round refines the first, whose residual grows with the condition number.
            for (int round = 0; round < 2; round++)
            {
                for (int i = 0; i < rank; i++) multipliers[i] = Triangular.Residual(band, kept[i], side, solution);
                Triangular.Forward(factor, multipliers);
                Triangular.Backward(factor, multipliers);
                for (int i = 0; i < rank; i++) Vectors.AddScaled(multipliers[i], band.Row(kept[i]), solution + kept[i], band.Length(kept[i]));
            }
        }
        return rank;
    }

    [MethodImpl(Compile.Hot)]
    private static Band FactorTranspose(in Scratch scratch, in Band band, int* kept, int rank)
    {
        var factor = new Band(scratch, rank, band.Width, sides: 0);
        var builder = new BandBuilder(scratch, factor);
        for (int column = 0, first = 0, end = 0; column < band.Columns; column++)
        {
            while (end < rank && kept[end] <= column) end++;
            while (first < end && kept[first] + band.Width <= column) first++;
            if (first == end) continue;
            BandBuilder.Row row = builder.Add(first, end);
            for (int i = first; i < end; i++) row[i] = band.Row(kept[i])[column - kept[i]];
        }
        builder.Finish();
        return factor;
    }
}
