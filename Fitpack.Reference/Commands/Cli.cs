using System.CommandLine;

namespace Fitpack.Reference;

/// <summary>One verb of the <c>fitpack</c> command. Every class that implements this is picked up.</summary>
internal interface IVerb
{
    Command Create(TextWriter output, TextWriter error);
}

/// <summary>The <c>fitpack</c> command.</summary>
internal static class Cli
{
    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        var root = new RootCommand("Fits, evaluates and checks splines with Fitpack.");
        foreach (IVerb verb in Discovery.All<IVerb>()) root.Subcommands.Add(verb.Create(output, error));
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            int code = parsed.Invoke(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false });
            return parsed.Errors.Count > 0 ? ExitCode.BadInput : code;
        }
        catch (InputException problem)
        {
            error.WriteLine($"fitpack: {problem.Message}");
            return ExitCode.BadInput;
        }
    }
}
