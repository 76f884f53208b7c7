using System.Text;
using Routing.Formats;

namespace Routing.Cli;

/// <summary>
/// A file to write. It is tried before the work starts, and replaced whole, so neither a result nor an old file is
/// lost.
/// </summary>
internal sealed class OutputFile
{
    private readonly string path;

    public OutputFile(string path, IEnumerable<string?> inputs)
    {
        this.path = path;
        InputException Refusal(string fault) => new(null, fault, path);
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
            throw Refusal("is not a file's name. Name the file to write.");
        if (inputs.Any(input => !string.IsNullOrEmpty(input) && Resolve(input) == Resolve(path)))
            throw Refusal("is also an input or another output, and writing would destroy it. Choose another name.");
        try
        {
            if (File.Exists(path))
                new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            else
                File.Create(path, 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var fix = error is DirectoryNotFoundException ? "Create its folder first." : error.Message;
            throw Refusal($"cannot be written. {fix}");
        }
    }

    public string Extension => Path.GetExtension(path).ToLowerInvariant();

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(byte[] content)
    {
        // Devices and pipes have no length, and must be written to rather than replaced.
        if (new FileInfo(Resolve(path)) is not { Exists: true, Length: > 0 } old)
        {
            File.WriteAllBytes(path, content);
            return;
        }

        var draft = $"{old.FullName}.{Environment.ProcessId}.tmp";
        File.WriteAllBytes(draft, content);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(draft, old.UnixFileMode);
        File.Move(draft, old.FullName, overwrite: true);
    }

    public void WriteReport(Pages.Report report) => WriteReport(KindRegistry.Of(report.Problem.Kind).Render(report));

    public void WriteReport(string page)
    {
        Write(page);
        Terminal.Notes([$"The report is in {path}."]);
    }

    private static string Resolve(string name) =>
        (File.Exists(name) ? File.ResolveLinkTarget(Path.GetFullPath(name), returnFinalTarget: true)?.FullName : null)
        ?? Path.GetFullPath(name);
}
