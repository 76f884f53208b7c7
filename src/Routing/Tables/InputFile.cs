namespace Routing.Tables;

/// <summary>A file's name, for messages, and its content.</summary>
internal sealed record InputFile(string Name, byte[] Bytes)
{
    private List<Sheet>? worksheets;

    /// <summary>A workbook's sheets. They are read once, however many tables come from them.</summary>
    public List<Sheet> Worksheets => worksheets ??= Workbook.Sheets(Bytes);

    /// <summary>The one sheet of a workbook that is meant; null if any may be.</summary>
    public Sheet? Sheet { get; init; }

    /// <summary>Tells a workbook's sheets apart, which share its name.</summary>
    public string Key => Sheet is null ? Name : $"{Name}[{Sheet.Name}]";

    public static InputFile Open(string path) =>
        InputException.InFile(path, () => new InputFile(path, ReadBytes(path)));

    public static InputFile From(Stream stream, string name) =>
        InputException.InFile(name, () => new InputFile(name, ReadBytes(stream)));

    /// <summary>Runs <paramref name="read"/> on the text, and names this file in any error.</summary>
    public T ReadText<T>(Func<string, T> read) => InputException.InFile(Name, () => read(TextDecoding.Decode(Bytes)));

    private static byte[] ReadBytes(string path)
    {
        Require.That(!Directory.Exists(path), "", $"is a folder. Name a file.");
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return ReadBytes(stream);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(null, "no such file. Check the name and the folder.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(null, $"cannot be read. {error.Message}");
        }
    }

    private static byte[] ReadBytes(Stream stream)
    {
        const string Fix = "Split the problem, or give coordinates in place of a matrix.";
        Require.AtMost(stream.CanSeek ? stream.Length : 0, Limits.FileBytes, "bytes", "", Fix);

        // A pipe has no length, and may have no end.
        using var content = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0; content.Write(buffer, 0, read))
            Require.AtMost(content.Length + read, Limits.FileBytes, "bytes", "", Fix);
        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }
}
