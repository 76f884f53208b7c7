using System.CommandLine;
using System.Globalization;
using Routing.Kinds;

namespace Routing.Cli.Commands;

/// <summary>Makes options whose errors name the option and the fix.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    public static Option<bool> Json() => Switch("--json", "Print JSON, and nothing else.");

    public static Option<string?> Report() =>
        Text("--report", "FILE.html", "Write a page with the plan and the evidence for it.");

    public static Option<double?> Number(string name, string value, string description) =>
        Parsed<double>(name, value, description, NumberOption.Form, Names.AsNumber);

    public static Option<T?> Whole<T>(string name, string description)
        where T : struct, System.Numerics.IBinaryInteger<T> =>
        Parsed<T>(name, "N", description, WholeNumberOption.Form, text =>
            T.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? number : null
        );

    public static T? Choice<T>(this ParseResult parsed, Option<string?> option)
        where T : struct, Enum => parsed.GetValue(option) is { } text ? Names.Parse<T>(text, option.Name) : null;

    public static double[]? Numbers(this ParseResult parsed, Option<string?> option) =>
        Names.Numbers(parsed.GetValue(option), option.Name);

    public static string Refusal(string name, string text, string wanted) =>
        $"{name}: {Names.Quote(text)} cannot be used. Give {wanted}.";

    public static void AddAll(this Command command, params Option[] options) => Array.ForEach(options, command.Add);

    private static Option<T?> Parsed<T>(
        string name,
        string value,
        string description,
        string wanted,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = value,
            CustomParser = result =>
            {
                var parsed = parse(result.Tokens[0].Value);
                if (parsed is null)
                    result.AddError(Refusal(name, result.Tokens[0].Value, wanted));
                return parsed;
            },
        };
}
