namespace Fitpack.Reference;

/// <summary>Runs a case through a library.</summary>
internal static class CaseRunner
{
    /// <summary>One line for each check of the first step that fails; none if the case passes.</summary>
    public static IReadOnlyList<string> Run(StoredCase item, ILibrary library)
    {
        var variables = new Variables();
        foreach ((int index, Step step) in item.Steps.Index())
        {
            string[] faults = Run(step, variables, library);
            if (faults.Length > 0) return [.. faults.Select(fault => $"{item.File}: case \"{item.Name}\", step {index + 1} ({step.Call}): {fault}")];
        }
        return [];
    }

    private static string[] Run(Step step, Variables variables, ILibrary library)
    {
        if (!Routine.All.TryGetValue(step.Call, out Routine? routine)) return ["there is no such routine"];
        try
        {
            foreach (Assignment assignment in step.Set) variables[assignment.Variable] = assignment.Create();
            library.Call(routine, variables);
            string[] faults = [.. step.Expect.Select(expectation => expectation.Check(variables)).OfType<string>()];
            if (faults.Length > 0 && library is ManagedLibrary && Status.LastReason is { Length: > 0 } reason) faults[0] += $" [{reason}]";
            return faults;
        }
        catch (CallException error)
        {
            return [error.Message];
        }
    }
}
