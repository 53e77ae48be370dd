using System.Buffers;

namespace Fitpack.Native;

/// <summary>A LOGICAL array as flags, for the length of one call. Anything but 0 is true, and true goes back as 1.</summary>
internal readonly ref struct Logicals
{
    private readonly Span<int> logicals;
    private readonly bool[] rented;

    public Logicals(Span<int> logicals)
    {
        this.logicals = logicals;
        rented = ArrayPool<bool>.Shared.Rent(logicals.Length);
        for (int i = 0; i < logicals.Length; i++) rented[i] = logicals[i] != 0;
    }

    public Span<bool> Flags => rented.AsSpan(0, logicals.Length);

    public void Finish(bool store)
    {
        for (int i = 0; store && i < logicals.Length; i++) logicals[i] = rented[i] ? 1 : 0;
        ArrayPool<bool>.Shared.Return(rented);
    }
}
