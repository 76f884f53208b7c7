using Routing.Json;
using Routing.Kinds;

namespace Routing.Formats;

/// <summary>Lists the kinds, and asks them which one a file is for. Nothing else names them all.</summary>
internal static class KindRegistry
{
    /// <summary>In the order of the help. Where several would take a table, the last of them gets it.</summary>
    public static readonly IReadOnlyList<ProblemKind> All =
    [
        new Vehicles.CvrpKind(),
        new Vehicles.VrptwKind(),
        new Vehicles.VrpKind(),
        new Irp.IrpKind(),
        new Stock.NewsvendorKind(),
        new Stock.BaseStockKind(),
        new Containers.ContainerKind(),
    ];

    /// <summary>The requests of other programs that some kind answers.</summary>
    public static readonly IReadOnlyList<ForeignFormat> ForeignFormats = [new Vehicles.Files.Vroom.VroomFormat()];

    /// <summary>The options of all kinds, each once.</summary>
    public static IEnumerable<KindOption> Options => All.SelectMany(kind => kind.Options).Distinct();

    private static IEnumerable<BenchmarkFormat> BenchmarkFormats => All.SelectMany(kind => kind.BenchmarkFormats);

    public static ProblemKind Of(string name) =>
        All.FirstOrDefault(kind => kind.Name == name)
        ?? throw new InputException(
            "kind",
            $"{Names.Quote(name)} is not a kind that this release solves. "
                + $"The kinds are: {string.Join(", ", All.Select(kind => kind.Name))}."
        );

    /// <summary>The kind of a stored problem, plan or result, after a look at its version.</summary>
    public static ProblemKind Of(JsonField file)
    {
        const int Current = JsonOutput.Version;
        var version = file.Required("version", $"Add \"version\": {Current}.");
        if (version.Whole() != Current)
        {
            throw version.Error(
                $"{version.Whole()} is not a version that this release reads. Give {Current}, or upgrade the program."
            );
        }

        return Of(file.Required("kind", $"Add \"kind\": \"{All[0].Name}\".").Text());
    }

    /// <summary>Whether the options make a table one of sales, and not of sites.</summary>
    public static bool TakesForSales(ProblemRequest request) =>
        All.OfType<Stock.NewsvendorKind>().Single().FieldsForTable(request) is not null;

    public static bool IsBenchmark(string text) => BenchmarkFormats.Any(format => format.Recognises(text));

    public static Problem ReadBenchmark(string text, List<string> notes)
    {
        var recognised = BenchmarkFormats.FirstOrDefault(format => !format.IsFallback && format.Recognises(text));
        return (recognised ?? BenchmarkFormats.Single(format => format.IsFallback)).Read(text, notes);
    }
}
