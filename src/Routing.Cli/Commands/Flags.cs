using System.CommandLine;
using System.Globalization;

namespace Routing.Cli.Commands;

/// <summary>Makes options whose errors name the option and the fix.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    public static Option<bool> Json() => Switch("--json", "Print JSON, and nothing else.");

    public static Option<string?> Report() => Text("--report", "FILE.html", "Write a page with the routes and the evidence for them.");

    /// <summary>The default parser would read 0,9 as nine.</summary>
    public static Option<double?> Number(string name, string value, string description) =>
        Parsed<double>(name, value, description, "a number, with a point as its decimal mark", AsNumber);

    public static Option<T?> Whole<T>(string name, string description) where T : struct, System.Numerics.IBinaryInteger<T> =>
        Parsed<T>(name, "N", description, "a whole number",
            text => T.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? number : null);

    public static T? Choice<T>(this ParseResult parsed, Option<string?> option) where T : struct, Enum =>
        parsed.GetValue(option) is { } text ? Names.Parse<T>(text, option.Name) : null;

    public static double[]? Numbers(this ParseResult parsed, Option<string?> option) =>
        parsed
            .GetValue(option)
            ?.Split(',')
            .Select(text =>
                AsNumber(text)
                ?? throw new InputException(option.Name, $"{Names.Quote(text)} is not a number. Give a list such as 0.5,0.8."))
            .ToArray();

    public static double? AsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    public static void AddAll(this Command command, params Option[] options) => Array.ForEach(options, command.Add);

    private static Option<T?> Parsed<T>(string name, string value, string description, string wanted, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = value,
            CustomParser = result =>
            {
                var parsed = parse(result.Tokens[0].Value);
                if (parsed is null)
                    result.AddError($"{name}: {Names.Quote(result.Tokens[0].Value)} cannot be used. Give {wanted}.");
                return parsed;
            },
        };
}
