namespace Routing.Formats;

/// <summary>What a problem file may reach beyond itself.</summary>
/// <param name="open">Finds a file that the problem names; null for one that it may not have.</param>
internal sealed class ProblemContext(Func<string, InputFile?> open)
{
    /// <summary>For text from anywhere but the user's own disk: it can name no file.</summary>
    public static ProblemContext Closed => new(_ => null);

    public static ProblemContext Beside(string path) => new(name => InputFile.Open(Path.Combine(Path.GetDirectoryName(path) ?? "", name)));

    public InputFile Open(Json.JsonField name) => open(name.Text()) ?? throw name.Error(
        $"names the file {Names.Quote(name.Text())}, which was not sent with the problem. Put its content in the problem, or send it along.");
}
