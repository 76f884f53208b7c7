using MathNet.Numerics.Distributions;

namespace Routing.Tests.Backtesting;

/// <summary>Twelve shops with a weekly pattern and 200 days of sales. The eastern half is far less steady.</summary>
internal sealed class MadeUpShops : IDisposable
{
    public const int Days = 200;
    public const int Capacity = 70;

    public const string Routes = """
        "kind": "cvrp", "sites": "sites.csv", "fleet": {"capacity": 70}, "demand": {"history": "sales.csv"},
        "risk": {"measure": "chance", "level": 0.9}
        """;

    public static readonly string[] Ids = [.. Enumerable.Range(1, 12).Select(shop => $"S{shop}")];

    public MadeUpShops()
    {
        var random = new Random(1);
        double Sold(int day, int shop) =>
            Math.Round((day % 7 < 2 ? 20 : 14) * LogNormal.Sample(random, 0, shop < 6 ? 0.03 : 0.3), 1);
        Sales = [.. Enumerable.Range(0, Days).Select(day => Ids.Select((_, shop) => Sold(day, shop)).ToArray())];
    }

    public Scratch Scratch { get; } = new();

    /// <summary>By day and shop. NaN is a gap.</summary>
    public double[][] Sales { get; }

    public static DateOnly Date(int day) => new DateOnly(2025, 2, 3).AddDays(day);

    public static (int X, int Y) Place(int shop) => ((shop < 6 ? -40 : 40) + 2 * (shop % 3), 3 * (shop % 6));

    /// <summary>Writes the tables as they now are, and a problem with these fields.</summary>
    public string Write(string fields = Routes)
    {
        static string Cell(double sold) => double.IsNaN(sold) ? "" : FormattableString.Invariant($"{sold}");
        var sites = Ids.Select((id, shop) => $"{id},{Place(shop).X},{Place(shop).Y}");
        var rows = Sales.Select((sold, day) => $"{Date(day):O},{string.Join(',', sold.Select(Cell))}");
        Scratch.Write("sites.csv", string.Join('\n', ["id,x,y", "Depot,0,0", .. sites]));
        Scratch.Write("sales.csv", string.Join('\n', [$"date,{string.Join(',', Ids)}", .. rows]));
        return Scratch.Write("problem.json", $"{{\"version\": 1, {fields}}}");
    }

    public void Dispose() => Scratch.Dispose();
}
