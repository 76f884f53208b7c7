using Routing.Tables;

namespace Routing.Kinds;

/// <summary>The file that a user named, and the options given with it.</summary>
/// <param name="file">Problem JSON, a benchmark instance or a table.</param>
/// <param name="isTable">Whether the file is a table.</param>
/// <param name="given">The text of each option that was given. Each option has accepted its text.</param>
internal sealed class ProblemRequest(InputFile file, bool isTable, IReadOnlyDictionary<KindOption, string> given)
{
    public InputFile File => file;

    /// <summary>If so, the options choose the kind, and the tables that they name are read with the problem.</summary>
    public bool IsTable => isTable;

    public IEnumerable<KindOption> Options => given.Keys;

    public IEnumerable<string> Values => given.Values;

    /// <summary>The same options, for one sheet of the file.</summary>
    public ProblemRequest For(InputFile sheet) => new(sheet, isTable, given);

    public ProblemRequest With(KindOption option, string text) =>
        new(file, isTable, new Dictionary<KindOption, string>(given) { [option] = text });

    public ProblemRequest Without(KindOption option) =>
        new(file, isTable, given.Where(entry => entry.Key != option).ToDictionary());

    public bool Has(KindOption option) => given.ContainsKey(option);

    public bool HasAny(params IEnumerable<KindOption> options) => options.Any(Has);

    public bool IsOn(SwitchOption option) => given.TryGetValue(option, out var text) && bool.Parse(text);

    public string? Get(TextOption option) => given.GetValueOrDefault(option);

    public double? Get(NumberOption option) => given.TryGetValue(option, out var text) ? Names.AsNumber(text) : null;

    public int? Get(WholeNumberOption option) =>
        given.TryGetValue(option, out var text) ? WholeNumberOption.Parse(text) : null;

    /// <exception cref="InputException">The text names no member of <typeparamref name="T"/>.</exception>
    public T? Choice<T>(TextOption option)
        where T : struct, Enum => Get(option) is { } text ? Names.Parse<T>(text, option.Name) : null;
}
