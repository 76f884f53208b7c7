using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Routing.Tests.Cli;

public class TutorialTests
{
    /// <summary>Each command runs as it is written, and prints what the page quotes below it.</summary>
    [Fact]
    public void The_tutorials_commands_print_what_it_quotes_and_write_its_files()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch.Path("examples"));
        File.Copy(Repository.Example("grocer.xlsx"), scratch.Path("examples/grocer.xlsx"));
        var steps = File.ReadAllText(Repository.Path("docs/tutorial.md")).Split("```sh\nrouting ")[1..];

        foreach (var step in steps)
        {
            var run = Command.RunIn(scratch.Folder, [.. CommandLineParser.SplitCommandLine(step.Split('\n')[0])]);

            var quotes = Regex.Matches(step, "^> (.+)$", RegexOptions.Multiline);
            Assert.True(run.ExitCode == 0, run.Errors);
            Assert.NotEmpty(quotes);
            Assert.All(quotes, quote => Assert.Contains(quote.Groups[1].Value, run.Errors + run.Output));
        }

        Assert.Equal(
            ["backtest.html", "checked.xlsx", "plan.xlsx"],
            Directory.GetFiles(scratch.Folder).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public void Every_link_of_the_manual_leads_to_a_file_and_a_heading()
    {
        var pages = Directory.GetFiles(Repository.Path("docs"), "*.md").Append(Repository.Path("README.md"));
        var broken =
            from page in pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]*)(?:#([^)]+))?\)")
            let target = link.Groups[1].Length == 0
                ? page
                : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)
            where !Path.Exists(target) || (link.Groups[2].Success && !Anchors(target).Contains(link.Groups[2].Value))
            select $"{Path.GetFileName(page)}: {link.Value}";

        Assert.Equal("", string.Join('\n', broken));
    }

    private static IEnumerable<string> Anchors(string page) =>
        File.ReadLines(page)
            .Where(line => line.StartsWith('#'))
            .Select(line => Regex.Replace(line.ToLowerInvariant(), @"[^\w\- ]", "").Trim().Replace(' ', '-'));
}
