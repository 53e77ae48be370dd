namespace Fitpack.Engine;

/// <summary>One of a surface's two directions.</summary>
internal enum Axis
{
    X,
    Y,
}
