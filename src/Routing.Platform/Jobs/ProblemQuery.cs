using System.Text.Json;
using Routing.Formats;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Platform.Jobs;

/// <summary>
/// The query parameters that change a problem, or say what its columns mean. Each is a command's option in camel case.
/// </summary>
/// <param name="given">The texts of each that was given; null for none.</param>
internal sealed class ProblemQuery(IReadOnlyDictionary<string, string[]>? given)
{
    private static readonly TextOption Column = new(
        ColumnChoice.Option,
        "ROLE=HEADING",
        "What a column means, such as deadline=K2. May be repeated."
    );
    private static readonly TextOption Ignore = new(
        "--ignore",
        "HEADING",
        "Leave out this column or sheet. May be repeated."
    );
    private static readonly SwitchOption SkipEmpty = new("--skip-empty", "Visit no site whose order is 0.");
    private static readonly KindOption[] OfTables = [Column, Ignore, SkipEmpty];

    /// <summary>Each option by the name of its parameter.</summary>
    public static IReadOnlyDictionary<string, KindOption> Known { get; } =
        OfTables.Concat(KindRegistry.Options).ToDictionary(NameOf);

    /// <summary>Those that kinds declare.</summary>
    public Dictionary<KindOption, string> KindOptions =>
        KindRegistry.Options.Where(option => Texts(option).Length > 0).ToDictionary(o => o, o => Texts(o)[0]);

    public static string NameOf(KindOption option) =>
        JsonNamingPolicy.CamelCase.ConvertName(
            string.Concat(
                option.Name.TrimStart('-').Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..])
            )
        );

    public static bool MayRepeat(KindOption option) => option == Column || option == Ignore;

    /// <exception cref="InputException">A parameter is given twice, or its text is no value of it.</exception>
    public void Validate()
    {
        foreach (var (name, option) in Known)
        {
            var texts = Texts(option);
            Require.That(texts.Length <= 1 || MayRepeat(option), name, $"is given twice. Keep one.");
            foreach (var text in texts)
            {
                var isNoSwitch = option is SwitchOption && !bool.TryParse(text, out _);
                var wanted = isNoSwitch ? "true or false" : option.Wanted(text);
                Require.That(wanted is null, name, $"{Names.Quote(text)} cannot be used. Give {wanted}.");
            }
        }

        AddTo(new());
    }

    public TableOptions AddTo(TableOptions tables) =>
        tables with
        {
            Columns = Array.ConvertAll(Texts(Column), ColumnChoice.Parse),
            Ignored = Texts(Ignore),
            SkipEmpty = Texts(SkipEmpty) is [var text] ? bool.Parse(text) : null,
        };

    private string[] Texts(KindOption option) => given?.GetValueOrDefault(NameOf(option)) ?? [];
}
