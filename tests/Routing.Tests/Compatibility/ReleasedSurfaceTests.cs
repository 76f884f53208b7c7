using System.Text.RegularExpressions;

namespace Routing.Tests.Compatibility;

/// <summary>The library's members and the command's words that each release offered.</summary>
[Collection(nameof(CommandInProcess))]
public class ReleasedSurfaceTests
{
    private const string Tests = "Routing.Tests";

    public static TheoryData<string> Versions => [.. Release.Versions(Tests)];

    /// <summary>The build holds the code to these two lists, and this test holds the lists to each release.</summary>
    [Theory]
    [MemberData(nameof(Versions))]
    public void Every_released_member_is_still_public(string version)
    {
        var shipped = File.ReadAllLines(Repository.Path("src/Routing/PublicAPI.Shipped.txt"));
        var unshipped = File.ReadAllLines(Repository.Path("src/Routing/PublicAPI.Unshipped.txt"));
        var released = File.ReadAllLines(Release.Of(Tests, version).PathOf("public-api.txt"));

        Assert.Empty(released.Except(shipped));
        Assert.DoesNotContain(shipped.Concat(unshipped), line =>
            line.StartsWith("*REMOVED*", StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Every_released_command_argument_flag_and_alias_is_still_offered(string version) =>
        Assert.All(Directory.GetFiles(Release.Of(Tests, version).PathOf("help")), file =>
        {
            var command = Path.GetFileNameWithoutExtension(file).Split('-', 2)[1..];
            var released = File.ReadAllText(file);

            var today = CommandInProcess.Run(AppContext.BaseDirectory, [.. command, "--help"]).Output;

            Assert.NotEmpty(Flags(released));
            Assert.Empty(Flags(released).Except(Flags(today)));
            Assert.Equal(RequiredArguments(released), RequiredArguments(today));
        });

    /// <summary>Each spelling of each flag, and whether it takes a value.</summary>
    private static IEnumerable<string> Flags(string help) =>
        from line in Regex.Matches(help, @"^  (?:(?<name>-[\w?-]+)(?:, )?)+(?<value> <)?", RegexOptions.Multiline)
        from name in line.Groups["name"].Captures
        select line.Groups["value"].Success ? $"{name.Value} VALUE" : name.Value;

    private static int RequiredArguments(string help) =>
        Regex.Count(Regex.Match(help, @"Usage:\s+(.*)").Groups[1].Value, " <");
}
