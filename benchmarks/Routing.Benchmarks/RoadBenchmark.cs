using System.Diagnostics;
using Routing.Roads;

namespace Routing.Benchmarks;

/// <summary>Matrices on real roads: their time and memory, and their distances beside another router's.</summary>
internal static class RoadBenchmark
{
    private const int SiteCount = 1_000;
    private const int PairCount = 300;

    public static void Matrix(Settings settings)
    {
        var path = settings.Find("andorra.osm.pbf");
        var cache = Directory.CreateTempSubdirectory("routing-roads-");
        var drawing = Stopwatch.StartNew();
        var sites = Sites(path, SiteCount, new(settings.Seed));
        Markdown.Header("step", "seconds", "processor seconds", "peak MB");

        // The first reading also compiles the readers, which a user's run must do as well.
        var processor = Environment.CpuUsage.TotalTime;
        Markdown.Row(
            "start, and draw the sites from the map",
            drawing.Elapsed.TotalSeconds,
            processor.TotalSeconds,
            ""
        );
        foreach (var step in (string[])["1,000 sites, from the map", "1,000 sites, from the cache"])
        {
            var watch = Stopwatch.StartNew();
            processor = Environment.CpuUsage.TotalTime;
            new RoadMap("Andorra", path, new(cache.FullName)).Measure(sites, []);
            var used = Environment.CpuUsage.TotalTime - processor;
            Markdown.Row(step, watch.Elapsed.TotalSeconds, used.TotalSeconds, ThroughputBenchmark.PeakMegabytes);
        }

        cache.Delete(recursive: true);
    }

    public static void Routino(Settings settings)
    {
        Markdown.Header("map", "Routino finds a way", "pairs", "within 10%", "within 2%", "median ratio");
        foreach (var name in (string[])["andorra.osm.pbf", "krems.osm.gz"])
        {
            var path = settings.Find(name);
            var folder = Directory.CreateTempSubdirectory("routing-roads-");
            Run("planetsplitter", $"--dir={folder.FullName}", "--prune-none", path);
            var sites = Sites(path, 2 * PairCount, new(settings.Seed));
            var ours = new RoadMap(name, path, new(folder.FullName)).Measure(sites, []).Kilometres;
            var pairs = new List<(double Ratio, bool HasWayBack)>();
            for (var from = 0; from < sites.Length; from += 2)
            {
                var theirs = RoutinoKilometres(folder.FullName, sites[from], sites[from + 1]);
                if (theirs <= 0)
                    continue;
                var hasWayBack = RoutinoKilometres(folder.FullName, sites[from + 1], sites[from]) > 0;
                pairs.Add((ours[from][from + 1] / theirs, hasWayBack));
            }

            // We move a site from which there is no way back, as at the edge of a map, so its distance is another.
            Compare(name, "there and back", pairs.Where(pair => pair.HasWayBack).Select(pair => pair.Ratio));
            Compare(name, "there", pairs.Select(pair => pair.Ratio));
            folder.Delete(recursive: true);
        }
    }

    private static void Compare(string map, string ways, IEnumerable<double> ratios)
    {
        var sorted = ratios.Order().ToList();
        int Within(double share) => sorted.Count(ratio => Math.Abs(ratio - 1) <= share);
        Markdown.Row(map, ways, sorted.Count, Within(0.1), Within(0.02), sorted[sorted.Count / 2]);
    }

    /// <summary>Each lies at a node of a road, drawn at random.</summary>
    private static Site[] Sites(string path, int count, Random random)
    {
        using var file = MapFile.Open(path);
        var map = MapContent.Read(file);
        var nodes = map.Roads.Where(road => road.Use.AllowsStops).SelectMany(road => road.Nodes);
        var points = nodes.Select(node => map.Points[map.NumberOf(node)]).OfType<GeoPoint>().ToArray();
        static Site SiteAt(GeoPoint point, int number) => new($"{number}") { Lat = point.Lat, Lon = point.Lon };
        return [.. random.GetItems(points, count).Select(SiteAt)];
    }

    /// <summary>The length of its quickest route for a car; 0 if it finds none.</summary>
    private static double RoutinoKilometres(string folder, Site from, Site to)
    {
        const int LengthColumn = 4;
        var table = Run(
            "routino-router",
            $"--dir={folder}",
            "--profile=motorcar",
            "--quickest",
            "--output-text-all",
            "--output-stdout",
            Invariant($"--lat1={from.Lat}"),
            Invariant($"--lon1={from.Lon}"),
            Invariant($"--lat2={to.Lat}"),
            Invariant($"--lon2={to.Lon}")
        );
        var rows = table.Split('\n').Where(line => !line.StartsWith('#')).Select(line => line.Split('\t'));
        return rows.Where(cells => cells.Length > LengthColumn).Sum(cells => Names.AsNumber(cells[LengthColumn]) ?? 0);
    }

    private static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return output;
    }
}
