namespace Fitpack.Reference;

/// <summary>The largest problems that the command takes on. The library has no such limits.</summary>
internal static class FitLimits
{
    /// <summary>For scattered data, whose work grows with the square of this number.</summary>
    public const int SurfaceCoefficients = 50_000;
}
