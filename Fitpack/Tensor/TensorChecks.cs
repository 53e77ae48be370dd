using Name = System.Runtime.CompilerServices.CallerArgumentExpressionAttribute;

namespace Fitpack;

/// <summary>The argument checks that <c>NdSpline</c>, <c>Projection</c> and <see cref="ThinPlate"/> share.</summary>
internal static class TensorChecks
{
    /// <summary>The highest degree to solve or integrate for. A basis's condition number doubles with each degree.</summary>
    public const int MaxDegree = 25;

    /// <summary>The doubles that a size query allows for a call's small arrays.</summary>
    public const int SmallWork = 8192;

    /// <summary>Requires no weights at all, or <paramref name="count"/> finite ones that are not negative.</summary>
    public static bool Weights(this in Check check, ReadOnlySpan<double> weights, double count, [Name(nameof(weights))] string name = "")
    {
        if (weights.IsEmpty) return true;
        if (!check.Length(weights, count, name)) return false;
        int i = Scan.FirstOutside(weights[..(int)count], 0, double.MaxValue);
        return i < 0 || check.Fail($"{name}({i + 1}) = {weights[i]} must be finite and not negative");
    }

    /// <summary>Requires that at most <paramref name="most"/> of the ordered knots from <paramref name="start"/> to <paramref name="end"/> coincide.</summary>
    public static bool Multiplicity(this in Check check, ReadOnlySpan<double> knots, int start, int end, int most, string name)
    {
        for (int i = start + most; i < end; i++)
            if (knots[i] == knots[i - most])
                return check.Fail($"{name}({i - most + 1}) to {name}({i + 1}) all equal {knots[i]}; at most {most} may coincide");
        return true;
    }

    public static bool Overflow(this in Check check) => check.Fail($"a coefficient of the result is too large for a double; scale the values down");

    public static bool KnotsTooClose(this in Check check) =>
        check.Fail($"some knots are too close together, beside the length of their domain, for double precision");
}
