using System.CommandLine;
using System.CommandLine.Parsing;
using Routing.Kinds;

namespace Routing.Cli.Commands;

/// <summary>The command-line flag for an option that a kind declares.</summary>
internal sealed class KindFlag
{
    private readonly Option flag;
    private readonly Func<ParseResult, string?> readText;

    public KindFlag(KindOption option)
    {
        Option = option;
        if (option.ValueName is null)
        {
            var toggle = Flags.Switch(option.Name, option.Description);
            flag = toggle;
            readText = parsed => parsed.GetValue(toggle).ToString();
        }
        else
        {
            var valued = Flags.Text(option.Name, option.ValueName, option.Description);
            valued.CustomParser = Check;
            flag = valued;
            readText = parsed => parsed.GetValue(valued);
        }
    }

    public KindOption Option { get; }

    public void AddTo(Command command) => command.Add(flag);

    /// <summary>The value that the user gave; null if the flag is absent.</summary>
    public string? TextIn(ParseResult parsed) =>
        parsed.GetResult(flag) is { Implicit: false } ? readText(parsed) : null;

    private string Check(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (Option.Wanted(text) is { } wanted)
            result.AddError(Flags.Refusal(Option.Name, text, wanted));
        return text;
    }
}
