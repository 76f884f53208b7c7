namespace Routing.Tests.Support;

/// <summary>Programs that some tests need. A test skips without its program, except in CI, where it fails.</summary>
internal static class Installed
{
    public static string? Find(params string[] names) =>
        Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    public static void Require(string? path, string what)
    {
        Assert.False(
            path is null && Environment.GetEnvironmentVariable("ROUTING_TEST_SKIP_NOTHING") is not null,
            $"{what} is not installed."
        );
        Skip.If(path is null, $"{what} is not installed.");
    }
}
