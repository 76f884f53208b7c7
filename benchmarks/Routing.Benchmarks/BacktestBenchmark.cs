using System.Text.Json;
using Routing.Backtesting;
using Routing.Backtesting.Report;

namespace Routing.Benchmarks;

/// <summary>Backtests on real demand: every fifth day of the last 360, at 60 sites, with a 10% risk of overload.</summary>
internal static class BacktestBenchmark
{
    private const int Sites = 60;
    private const int Span = 360;
    private const int Step = 5;
    private const int Iterations = 10_000;

    /// <summary>The day before the first of the NN5 series, which numbers its days.</summary>
    private static readonly DateOnly BeforeCash = new(1996, 3, 17);

    public static void Run(Settings settings)
    {
        if (settings.Only.IsMatch("chicago"))
            Chicago(settings);
        if (settings.Only.IsMatch("cash"))
            Cash(settings);
    }

    private static void Chicago(Settings settings)
    {
        var history = Read(settings, "chicago-days.csv");
        var places = Read(settings, "chicago-sites.csv");
        var byId = places.ToDictionary(row => row[0]);
        string[][] sites = [places[0], byId["Depot"], .. history[0][1..].Select(id => byId[id])];
        Replay("Chicago's stations", sites, history, capacity: 45_000, settings);
    }

    /// <summary>The machines' places are made up.</summary>
    private static void Cash(Settings settings)
    {
        var history = Read(settings, "nn5.csv");
        history[0][0] = "date";
        foreach (var row in history[1..])
            row[0] = Invariant($"{BeforeCash.AddDays((int)Names.AsNumber(row[0])!):O}");
        var random = new PythonRandom(settings.Seed);
        string Coordinate() => Invariant($"{random.Below(101)}");
        string[][] sites =
        [
            ["id", "x", "y"],
            ["Depot", "50", "50"],
            .. history[0][1..].Select(id => new[] { id, Coordinate(), Coordinate() }),
        ];
        Replay("Cash machines", sites, history, capacity: 200, settings);
    }

    /// <summary>Neither file has a cell with a comma.</summary>
    private static string[][] Read(Settings settings, string name) =>
        [.. File.ReadLines(settings.Find(name)).Select(line => line.Split(','))];

    /// <param name="name">The title of the table.</param>
    /// <param name="sites">A header, the depot, and a site for each column of the history.</param>
    /// <param name="history">A header, and a row for each day.</param>
    /// <param name="capacity">What a vehicle holds.</param>
    /// <param name="settings">The seed, which also chooses the sites.</param>
    private static void Replay(string name, string[][] sites, string[][] history, double capacity, Settings settings)
    {
        var picks = new PythonRandom(settings.Seed).Sample(sites.Length - 2, Sites).Order().ToList();
        var folder = Directory.CreateTempSubdirectory("routing-backtest-");
        string PathOf(string file) => Path.Combine(folder.FullName, file);
        void Write(string file, IEnumerable<IEnumerable<string>> rows) =>
            File.WriteAllLines(PathOf(file), rows.Select(row => string.Join(',', row)));
        Write("sites.csv", [.. sites[..2], .. picks.Select(site => sites[site + 2])]);
        Write("history.csv", history.Select(row => picks.Select(site => row[site + 1]).Prepend(row[0])));
        var problem = new
        {
            version = 1,
            kind = "cvrp",
            sites = "sites.csv",
            fleet = new { capacity },
            demand = new { history = "history.csv" },
            risk = new { measure = "chance", level = 0.9 },
        };
        File.WriteAllText(PathOf("problem.json"), JsonSerializer.Serialize(problem));

        var options = new BacktestOptions
        {
            From = DateOnly.ParseExact(history[^Span][0], "O"),
            To = DateOnly.ParseExact(history[^Step][0], "O"),
            Every = Step,
            Buffers = [0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.2, 0.25],
        };
        var limits = settings.Options(TimeSpan.FromDays(1).TotalSeconds) with { Iterations = Iterations };
        var result = Backtest.Run(PathOf("problem.json"), options, limits);
        folder.Delete(recursive: true);

        Console.WriteLine($"\n{name}. {string.Join(' ', result.Summary)}");
        var table = BacktestSummary.Tabulate(result);
        Markdown.Header([.. table.Columns.Select(column => column.Title)]);
        foreach (var row in table.Rows)
            Markdown.Row([.. row]);
    }
}
