using System.CommandLine;

namespace Fitpack.Reference;

/// <summary><c>fitpack replay</c>.</summary>
internal sealed class ReplayVerb : IVerb
{
    public Command Create(TextWriter output, TextWriter error)
    {
        var paths = new Argument<string[]>("PATH") { Description = "Case files, or folders of them.", Arity = ArgumentArity.OneOrMore };
        var only = new Option<string?>("--only") { Description = "Run only the cases whose name or file name contains this text.", HelpName = "TEXT" };
        var command = new Command("replay", "Runs case files and checks the results.") { paths, only };
        command.SetAction(parsed => Replay(parsed.GetRequiredValue(paths), parsed.GetValue(only), new ManagedLibrary(), output));
        return command;
    }

    private static int Replay(string[] paths, string? only, ILibrary library, TextWriter output)
    {
        StoredCase[] cases = [.. CaseFile.Find(paths).SelectMany(CaseFile.Read).Where(item => only is null || Matches(item, only))];
        if (cases.Length == 0) throw new InputException(only is null ? "there are no cases to run" : $"no case matches \"{only}\"");
        int passed = 0, failed = 0, skipped = 0;
        foreach (StoredCase item in cases)
        {
            if (item.Ignore is { } reason)
            {
                output.WriteLine($"SKIP {item.File}: case \"{item.Name}\": {reason}");
                skipped++;
                continue;
            }
            IReadOnlyList<string> faults = CaseRunner.Run(item, library);
            foreach (string fault in faults) output.WriteLine($"FAIL {fault}");
            if (faults.Count == 0) passed++;
            else failed++;
        }
        output.WriteLine($"{passed} passed, {failed} failed{(skipped > 0 ? $", {skipped} skipped" : "")}");
        return failed > 0 ? ExitCode.Failed : passed > 0 ? ExitCode.Success : ExitCode.BadInput;
    }

    private static bool Matches(StoredCase item, string text) =>
        item.Name.Contains(text, StringComparison.OrdinalIgnoreCase) || Path.GetFileName(item.File).Contains(text, StringComparison.OrdinalIgnoreCase);
}
