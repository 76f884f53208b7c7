using Routing.Cvrp;
using Routing.Json;
using Routing.Tables;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>Routes with time windows for spreadsheets and maps. Only the spreadsheet has the times.</summary>
internal static class ScheduleExport
{
    private static readonly object?[] TimeHeadings = ["earliest", "deadline", "start", "risk", "lateChance"];

    /// <summary>What writes a result in the format that a file extension names; null if it names none.</summary>
    public static Func<VrptwResult, string>? For(VrptwProblem problem, string extension)
    {
        if (extension == ".csv")
            return result => CsvOutput.Write(Rows(problem, result));
        return RouteExport.For(problem.Deliveries, extension) is { } write ? result => write(Deliveries(result)) : null;
    }

    private static ScoredRoute[] Deliveries(VrptwResult result) => [.. result.Routes.Select(route => route.Delivery)];

    private static IEnumerable<object?[]> Rows(VrptwProblem problem, VrptwResult result)
    {
        var numbers = problem.Deliveries.SiteNumbers();
        object?[] TimesOf(Visit visit)
        {
            var window = problem.Windows[numbers[visit.Site]];
            var start = CsvOutput.Round(visit.Start);
            var risk = JsonOutput.IfFinite(CsvOutput.Round(visit.Risk));
            return [window.Earliest, window.Deadline, start, risk, visit.LateChance];
        }

        object?[] departure = [null, null, problem.Windows[0].Earliest ?? 0, null, null];
        var times = result.Routes.SelectMany(route => route.Visits.Select(TimesOf).Prepend(departure));
        var stops = RouteExport.Rows(problem.Deliveries, Deliveries(result));
        return stops.Zip(times.Prepend(TimeHeadings), object?[] (stop, time) => [.. stop, .. time]);
    }
}
