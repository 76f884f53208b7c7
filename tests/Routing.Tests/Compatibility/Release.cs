namespace Routing.Tests.Compatibility;

/// <summary>
/// What <c>tests/pin-release</c> recorded of one release. A recording is never edited: the code must fit it.
/// </summary>
internal sealed record Release(string Folder)
{
    public static IEnumerable<string> Versions(string tests) =>
        Directory
            .GetDirectories(Repository.Path($"tests/{tests}/Compatibility/Releases"))
            .Select(Path.GetFileName)
            .Order()!;

    public static Release Of(string tests, string version) =>
        new(Repository.Path($"tests/{tests}/Compatibility/Releases/{version}"));

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Text(string name) => File.ReadAllText(PathOf(name));

    public JsonNode Json(string name) => JsonNode.Parse(Text(name))!;
}
