namespace Fitpack.Engine;

/// <summary>What an evaluation asks of one axis: the order of the derivative, and the rule outside the domain.</summary>
internal readonly unsafe record struct AxisQuery(int Derivative, OutsideRule Outside)
{
    public bool Extrapolates => Outside == OutsideRule.Extrapolate;

    /// <summary>A coordinate moved into the domain by whole periods; NaN if it is not finite.</summary>
    public static double Wrap(in Basis basis, double x)
    {
        // Two remainders, which are exact, where a difference could round or overflow.
        double period = basis.End - basis.Start, offset = (x % period - basis.Start % period) % period;
        return basis.Clamp(basis.Start + (offset < 0 ? offset + period : offset));
    }

    /// <summary>
    /// Coordinates as <see cref="AxisSampler"/> takes them: next to each other, and wrapped or made NaN if that is the rule. They
    /// are the source itself if that will do, and otherwise a copy in <paramref name="room"/>.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public double* Prepare(in Basis basis, double* source, nint stride, int count, double* room)
    {
        bool moves = Outside is OutsideRule.Periodic or OutsideRule.NaN;
        if (stride == 1 && !moves) return source;
        for (nint i = 0; i < count; i++) room[i] = source[i * stride];
        for (nint i = 0; moves && i < count; i++)
            if (room[i] < basis.Start || room[i] > basis.End) room[i] = Outside == OutsideRule.NaN ? double.NaN : Wrap(basis, room[i]);
        return room;
    }
}
