namespace Fitpack.Engine;

/// <summary>
/// Solves a <see cref="ConvexProblem"/> by the active-set method of Lawson and Hanson. Every iterate keeps to the constraints and has
/// a lower residual sum than the last. The steps are about as many as the knots, and each costs time in proportion to them.
/// </summary>
internal readonly unsafe struct ActiveSet
{
    private const int StepsPerKnot = 30;

    private readonly ConvexProblem problem;
    private readonly bool* bound;
    private readonly double* c, trial, gains;

    private ActiveSet(in Scratch scratch, in ConvexProblem problem, bool* bound, double* c)
    {
        this.problem = problem;
        this.bound = bound;
        this.c = c;
        trial = scratch.Take<double>(problem.Size);
        gains = scratch.Take<double>(problem.Knots);
    }

    /// <summary>Writes the coefficients, and which knots' constraints bind. False if rounding keeps the method from settling.</summary>
    public static bool Solve(in ConvexProblem problem, bool* bound, double* c)
    {
        using var scratch = Scratch.Open();
        var method = new ActiveSet(scratch, problem, bound, c);
        if (!method.StartFeasible()) return true;
        for (long step = 0; step < (long)StepsPerKnot * problem.Knots; step++)
        {
            if (!method.ReleaseOne()) return true;
            method.MoveToTrial();
        }
        return false;
    }

    // Binds whatever is broken until nothing is. False if nothing had to be bound.
    private bool StartFeasible()
    {
        Vectors.Clear(bound, problem.Knots);
        for (bool any = false; ; any = true)
        {
            problem.Solve(bound, c);
            bool broken = false;
            for (int knot = 0; knot < problem.Knots; knot++)
                if (!bound[knot] && problem.Breaks(knot, c)) broken = bound[knot] = true;
            if (!broken) return any;
        }
    }

    // The gains only rank the candidates. The trial decides, which stays reliable where light weights leave a gain in the noise.
    private bool ReleaseOne()
    {
        double noise = problem.Gains(bound, c, gains);
        while (true)
        {
            int best = -1;
            for (int knot = 0; knot < problem.Knots; knot++)
                if (bound[knot] && gains[knot] > (best < 0 ? -noise : gains[best])) best = knot;
            if (best < 0) return false;
            bound[best] = false;
            problem.Solve(bound, trial);
            if (problem.Slack(best, trial) > problem.Tolerance(best, trial)) return true;
            (bound[best], gains[best]) = (true, double.NegativeInfinity);
        }
    }

    // Goes towards the trial as far as the constraints allow, binds the one met, and aims anew.
    private void MoveToTrial()
    {
        while (FirstMet() is ( >= 0 and int knot, double share))
        {
            for (int i = 0; i < problem.Size; i++) c[i] += share * (trial[i] - c[i]);
            bound[knot] = true;
            problem.Solve(bound, trial);
        }
        Vectors.Copy(trial, c, problem.Size);
    }

    private (int Knot, double Share) FirstMet()
    {
        (int Knot, double Share) first = (-1, double.PositiveInfinity);
        for (int knot = 0; knot < problem.Knots; knot++)
        {
            if (bound[knot] || !problem.Breaks(knot, trial)) continue;
            double slack = Math.Max(problem.Slack(knot, c), 0), share = slack / (slack - problem.Slack(knot, trial));
            if (share < first.Share) first = (knot, share);
        }
        return first;
    }
}
