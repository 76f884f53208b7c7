namespace Routing.Tests.Support;

internal static class Repository
{
    private static readonly string Root = FindRoot(new(AppContext.BaseDirectory));

    public static string Path(string relative) => System.IO.Path.Combine(Root, relative);

    public static string Example(string name) => Path($"examples/{name}");

    private static string FindRoot(DirectoryInfo folder) =>
        folder.GetFiles("Routing.sln").Length > 0 ? folder.FullName : FindRoot(folder.Parent!);
}
