using ClosedXML.Excel;
using Routing.Formats;
using Routing.Vrp;

namespace Routing.Tests.Formats.Fleets;

/// <summary>A night's work for two vehicles, and its plan as a workbook.</summary>
internal static class SheetSamples
{
    /// <summary>A kilometre takes a minute. The order z is too heavy for any vehicle.</summary>
    public static readonly VrpProblem Night = FleetSamples.Parse(
        """
        {
          "version": 1, "kind": "vrp", "clock": true, "distanceUnit": "km",
          "depots": [{"id": "D", "x": 0, "y": 0}],
          "sites": [
            {"id": "a", "x": 10, "y": 0, "delivery": 2, "service": 5, "details": {"Phone": "+44 117", "Route": "007"}},
            {"id": "b", "x": 30, "y": 0, "delivery": 3, "windows": [1460, 1470], "details": {"Note": "=1+1"}},
            {"id": "c", "x": 70, "y": 0, "delivery": 1, "details": {"Note": "'s Gravenweg"}},
            {"id": "=d", "x": 0, "y": 15, "delivery": 4},
            {"id": "007", "x": 0, "y": 40, "delivery": 4},
            {"id": "z", "x": 5, "y": 5, "delivery": 50, "prize": 1}
          ],
          "vehicles": [
            {"id": "van", "capacity": 10, "shift": [1425, 1800],
             "breaks": [{"id": "tea", "duration": 10, "windows": [1500, 1500]}]},
            {"id": "Truck: A/B", "capacity": 5, "shift": [1380, 1800], "reloads": ["D"]},
            {"id": "spare", "capacity": 10}
          ],
          "loads": [{"name": "kg"}]
        }
        """
    );

    public static readonly VrpPlan Routes = new([new("van", ["a", "b", "c"]), new("Truck: A/B", ["=d", "D", "007"])]);

    public static byte[] Export(Problem problem, Plan plan, string extension) =>
        KindRegistry.Of(problem.Kind).Exporter(problem, extension)!(problem.Check(plan).AsResult());

    public static XLWorkbook Book(Problem problem, Plan plan) => new(new MemoryStream(Export(problem, plan, ".xlsx")));

    public static Plan ReadBack(Problem problem, XLWorkbook book)
    {
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        return PlanFile.Read(new("plan.xlsx", saved.ToArray()), problem, new());
    }

    /// <summary>Such as "van: a b | truck: c".</summary>
    public static string InShort(Plan plan) =>
        string.Join(
            " | ",
            plan is VrpPlan fleet
                ? fleet.Routes.Select(route => $"{route.Vehicle}: {string.Join(' ', route.Stops)}")
                : ((Routing.Cvrp.RoutePlan)plan).Routes.Select(route => string.Join(' ', route))
        );
}
