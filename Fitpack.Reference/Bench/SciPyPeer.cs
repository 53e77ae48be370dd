using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Fitpack.Reference;

/// <summary>Times a trial in SciPy, handing inputs and answer over as raw doubles in a temporary folder.</summary>
internal sealed class SciPyPeer(string python)
{
    /// <summary>Debian's interpreter where there is one, since that is the one that sees python3-scipy.</summary>
    public static string DefaultPython => File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    /// <exception cref="InputException">Python or SciPy is missing, or the script failed.</exception>
    public Timing Time(Trial trial, string peer)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("fitpack-bench");
        try
        {
            foreach (string name in trial.PeerInputs)
                File.WriteAllBytes(Path.Combine(folder.FullName, name + ".in"), MemoryMarshal.AsBytes<double>(trial.Variables.Numbers(name)));
            string printed = Run(peer, folder.FullName, Timing.Runs.ToString(CultureInfo.InvariantCulture));
            byte[] answer = File.ReadAllBytes(Path.Combine(folder.FullName, "answer.out"));
            return new Timing(double.Parse(printed, CultureInfo.InvariantCulture), MemoryMarshal.Cast<byte, double>(answer).ToArray());
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private string Run(params string[] arguments)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "Bench", "Peers", "peer.py");
        var start = new ProcessStartInfo(python, ["-B", script, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["OPENBLAS_NUM_THREADS"] = start.Environment["OMP_NUM_THREADS"] = "1";
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            string printed = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? printed : throw Unavailable(complaint.Result.Trim().Split('\n')[^1]);
        }
        catch (Win32Exception error)
        {
            throw Unavailable(error.Message);
        }
    }

    private InputException Unavailable(string cause) =>
        new($"SciPy did not run under {python}: {cause}\nInstall Debian's python3-scipy, name another interpreter with --python, or pass --no-scipy.");
}
