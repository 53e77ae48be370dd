namespace Fitpack.Reference;

/// <summary>The one place where the command turns a file into text.</summary>
internal static class TextFile
{
    /// <exception cref="InputException">The file cannot be read, or is larger than <paramref name="maxBytes"/>.</exception>
    public static string Read(string path, long maxBytes)
    {
        try
        {
            if (new FileInfo(path).Length > maxBytes) throw new InputException($"{path}: the file is larger than the limit of {maxBytes >> 20} MiB");
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: {error.Message}");
        }
    }
}
