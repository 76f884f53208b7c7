using System.Diagnostics;
using Routing.Formats;
using Routing.Kinds;
using Routing.Tables;
using Routing.Tests.Formats;

namespace Routing.Benchmarks;

/// <summary>Reads a made-up wholesaler's workbook: its shops, its vehicles, and a year of past orders.</summary>
internal sealed class WorkbookBenchmark(SeededRandom random)
{
    private const int Depots = 2;
    private const int Shops = 800;
    private const int Vehicles = 120;
    private const int Days = 312;
    private const double ChanceOfOrder = 0.6;
    private const double KilogramsOnPallet = 350;

    public static void Run(Settings settings)
    {
        var path = Path.Combine(Directory.CreateTempSubdirectory().FullName, "wholesaler.xlsx");
        new WorkbookBenchmark(new(settings.Seed)).Write(path);
        Markdown.Header("read", "file MB", "s", "peak MB");

        var watch = Stopwatch.StartNew();
        var file = InputFile.Open(path);
        var context = ProblemContext.Beside("");
        context.Tables = new(Missing: Missing.Zero);
        var speed = KindRegistry.Options.Single(option => option.Name == "--speed");
        var given = new Dictionary<KindOption, string> { [speed] = "50" };
        var problem = ProblemLoader.Load(new(file, isTable: true, given), context);
        void Report(string what) =>
            Markdown.Row(what, file.Bytes.Length / 1e6, watch.Elapsed.TotalSeconds, ThroughputBenchmark.PeakMegabytes);
        Report($"{Shops} shops and {Vehicles} vehicles");

        var days = KindRegistry.Of(problem.Kind).TestDays(problem, file, context).Days;
        Report(Invariant($"and {file.Worksheets[^1].Rows.Count() - 1:N0} past orders on {days} days, with two loads"));
        Directory.Delete(Path.GetDirectoryName(path)!, recursive: true);
    }

    private static string Row(params object[] values) => $"<row>{string.Concat(values.Select(Cell))}</row>";

    private static string Cell(object value) =>
        value switch
        {
            string text => $"""<c t="inlineStr"><is><t>{text}</t></is></c>""",
            DateTime date => Invariant($"""<c s="1"><v>{date.ToOADate()}</v></c>"""),
            _ => Invariant($"<c><v>{value}</v></c>"),
        };

    private static double Pallets(int kilograms) => Math.Ceiling(2 * kilograms / KilogramsOnPallet) / 2;

    private static IEnumerable<string> VehicleRows()
    {
        yield return Row("Vehicle", "Depot", "Payload kg", "Pallets", "Shift start", "Shift hours", "Cost per km");
        for (var van = 0; van < Vehicles; van++)
            yield return Row($"Van {van}", $"Depot {van % Depots}", 1_200, 4, "06:00", 9, 0.35);
    }

    private void Write(string path)
    {
        using var stream = File.Create(path);
        RawWorkbook.Write(
            stream,
            [("Shops", ShopRows()), ("Vehicles", VehicleRows()), ("Orders", OrderRows())],
            format: "yyyy-mm-dd"
        );
    }

    private IEnumerable<string> ShopRows()
    {
        yield return Row("Shop", "Type", "Lat", "Lon", "Opening hours", "Service minutes", "Weight kg", "Pallets");
        for (var depot = 0; depot < Depots; depot++)
            yield return Row($"Depot {depot}", "Depot", Latitude(), Longitude(), "06:00-16:00");
        for (var shop = 0; shop < Shops; shop++)
        {
            var weight = Weight();
            yield return Row(
                $"Shop {shop}",
                "Shop",
                Latitude(),
                Longitude(),
                "08:00-15:00",
                10,
                weight,
                Pallets(weight)
            );
        }
    }

    private IEnumerable<string> OrderRows()
    {
        yield return Row("Date", "Shop", "Weight kg", "Pallets");
        for (var day = 0; day < Days; day++)
        {
            foreach (var shop in Enumerable.Range(0, Shops).Where(_ => random.NextDouble() < ChanceOfOrder))
            {
                var weight = Weight();
                yield return Row(new DateTime(2026, 1, 1).AddDays(day), $"Shop {shop}", weight, Pallets(weight));
            }
        }
    }

    private double Latitude() => 52.5 + 0.6 * random.NextDouble();

    private double Longitude() => -1.5 + 0.8 * random.NextDouble();

    private int Weight() => 50 + random.Next(200);
}
