using Routing.Kinds;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>
/// Reads the TSPTW format of López-Ibáñez and Blum: the number of sites, a matrix of times that are also the costs, and
/// each site's window.
/// </summary>
internal static class TsptwReader
{
    public static bool IsOne(string text) =>
        VrplibText.Lines(text).Take(2).ToList() is [var first, var second]
        && !first.Text.Span.ContainsAnyExceptInRange('0', '9')
        && char.IsAsciiDigit(second.Text.Span[0])
        && second.Text.Span.ContainsAny(" \t\u00A0");

    public static VrptwProblem Read(string text)
    {
        var first = VrplibText.Lines(text).First();
        var count = VrplibText.Number(first.Text.Span, first.Number);
        Require.That(count >= 1, $"line {first.Number}", $"gives no sites. Give their number, the depot included.");
        Require.AtMost(
            (long)count,
            Limits.MatrixSites,
            "sites",
            $"line {first.Number}",
            "Correct the number, or split the problem."
        );
        var sites = (int)count;
        var numbers = new List<double>();
        var windowLines = new List<int>();
        var cells = sites * sites;
        var needed = sites * sites + 2 * sites;
        foreach (var (line, words) in VrplibText.Lines(text).Skip(1))
        {
            var before = numbers.Count;
            VrplibText.AddNumbers(words.Span, line, numbers);
            Require.That(
                numbers.Count <= needed,
                $"line {line}",
                $"goes past the matrix and the windows of {sites} sites. Correct the first line."
            );
            Require.NonNegative(numbers.Skip(before).Min(), $"line {line}");
            windowLines.AddRange(Enumerable.Repeat(line, Math.Max(0, numbers.Count - Math.Max(before, cells))));
        }

        Require.That(
            numbers.Count == needed,
            "",
            $"has {numbers.Count:N0} numbers after the first line, "
                + $"but a matrix and windows for {sites} sites need {needed:N0}. Is it cut short?"
        );
        return new()
        {
            Sites = [.. Enumerable.Range(0, sites).Select(site => new Site(Invariant($"{site}")))],
            Distances = [.. numbers.Take(cells).Chunk(sites)],
            Windows =
            [
                .. numbers
                    .Skip(cells)
                    .Chunk(2)
                    .Select((window, i) => InstanceWindows.Window(window[0], window[1], null, windowLines[2 * i])),
            ],
            Vehicles = 1,
        };
    }
}
