using System.Text.Json.Nodes;
using Routing.Estimation;
using Routing.Simulation;

namespace Routing.Json;

/// <summary>Evaluations and tunings as JSON.</summary>
internal static class EvidenceJson
{
    public static JsonObject Of(string kind, Evaluation evaluation) =>
        JsonOutput.File(kind, JsonOutput.Fields(evaluation));

    public static JsonObject Of(string kind, Tuning tuning)
    {
        static object Point(FrontierPoint point) =>
            JsonOutput.Merge(
                JsonOutput.Fields(point.Setting),
                JsonOutput.Fields(
                    new
                    {
                        point.PlannedCost,
                        point.ExpectedCost,
                        point.Failures,
                        point.Efficient,
                    }
                )
            );
        return JsonOutput.File(
            kind,
            JsonOutput.Fields(
                new
                {
                    tuning.Method,
                    Recommended = tuning.Recommended is { } best ? Point(best) : null,
                    Points = tuning.Points.Select(Point),
                    WithoutPlan = tuning.WithoutPlan.Select(JsonOutput.Fields),
                }
            )
        );
    }
}
