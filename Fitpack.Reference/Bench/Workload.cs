namespace Fitpack.Reference;

/// <summary>A job that <c>fitpack bench</c> times.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="Target">The least ratio to the peer on one thread that the project aims for; null if there is none.</param>
/// <param name="Prepare">Makes the inputs, which is not timed.</param>
internal sealed record Workload(string Name, double? Target, Func<Trial> Prepare);

/// <summary>A family of workloads. Every class that implements this is picked up.</summary>
internal interface IWorkloads
{
    IEnumerable<Workload> All { get; }
}

/// <summary>A workload with its inputs made. Running it again must repeat the same work.</summary>
/// <param name="Variables">The inputs, outputs and work arrays.</param>
/// <param name="Answer">The numbers to compare with a peer's, after a run.</param>
internal sealed record Trial(Variables Variables, Func<Variables, double[]> Answer)
{
    /// <summary>The routines to call, in order. Any library can run these.</summary>
    public string[] Calls { get; init; } = [];

    /// <summary>The job, for one that only the managed library can do.</summary>
    public Action? Direct { get; init; }

    /// <summary>How often a call too short to time is repeated.</summary>
    public int Repeats { get; init; } = 1;

    /// <summary>SciPy's version of the job, as "module.function" in the folder Peers; null if it has none.</summary>
    public string? Peer { get; init; }

    /// <summary>The library to compare with, for a job that SciPy does not do.</summary>
    public IOptionalPeer? OptionalPeer { get; init; }

    /// <summary>The variables that the peer needs.</summary>
    public string[] PeerInputs { get; init; } = [];

    /// <summary>The largest difference between answers, as a share of their largest magnitude.</summary>
    public double Tolerance { get; init; } = 1e-9;
}
