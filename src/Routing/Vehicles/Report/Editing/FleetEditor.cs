using System.Text.Json;
using Routing.Kinds;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Files;
using Routing.Vrp;

namespace Routing.Vehicles.Report;

/// <summary>Edits the routes of all three vehicle kinds, each written as a fleet's problem.</summary>
internal sealed class FleetEditor(Problem original) : IPlanEditor
{
    /// <summary>Enough for a draft, the one that it is compared with, and a step back.</summary>
    private const int MostModelsKept = 3;

    private const int MostPlacesTried = 40;

    private const string HeldReason = "it was taken out of the plan by hand";

    /// <summary>For few changes, moving an order must save this share of what a stop costs on average.</summary>
    private const double KeepShare = 0.5;

    /// <summary>A draft has its own pins, which bind only the solver.</summary>
    private readonly VrpProblem problem = FleetInstances.Whole(original) with { Pins = [], Keep = null };

    /// <summary>A checker serves one thread at a time.</summary>
    private readonly Lock gate = new();
    private readonly OrderedDictionary<string, (VrpModel Fleet, VrpChecker Checker)> models = [];

    public Board Board => field ??= FleetBoard.Of(problem, takesFleetOptions: original is VrpProblem);

    public Draft DraftOf(Plan plan)
    {
        var routes = plan is Cvrp.RoutePlan plain
            ? plain.Routes.Select(stops => new PlannedRoute(problem.Vehicles[0].Id, stops))
            : VrpPlan.From(plan).Routes;
        return DraftPins.DraftOf(routes, (original as VrpProblem)?.Pins ?? []);
    }

    public DraftScore Score(Draft draft)
    {
        lock (gate)
        {
            var (fleet, verdict, check) = Check(draft);
            return DraftScores.Of(fleet, verdict, check);
        }
    }

    public (Problem Problem, Result Result) AsResult(Draft draft)
    {
        lock (gate)
        {
            var (fleet, _, check) = Check(draft);
            return (fleet.Problem, check.AsResult());
        }
    }

    public Draft WithBestPlace(Draft draft, string stop)
    {
        lock (gate)
        {
            var (fleet, checker) = ModelFor(draft);
            var route = draft.Routes.FirstOrDefault(route => route.Stops.Contains(stop));
            Require.That(route is not null, "stop", $"{Names.Quote(stop)} is on no route. Put it on one first.");
            var best = route with { Stops = BestOrder(fleet, checker, route, stop) };
            return draft with
            {
                Routes = [.. draft.Routes.Select(other => ReferenceEquals(other, route) ? best : other)],
            };
        }
    }

    public (Problem Problem, Plan Start) ToSolve(Draft draft, bool fewChanges)
    {
        var score = Score(draft);
        var rest = WithoutOverruled(draft, score);
        var changed = DraftChanges.WithHeld(DraftChanges.Apply(problem, rest), rest.Held);
        var costOfStop = (score.Cost ?? 0) / Math.Max(1, draft.Routes.Sum(route => route.Stops.Count));
        changed = changed with
        {
            Pins = DraftPins.Of(rest),
            Keep = fewChanges && changed.Goal is null ? KeepShare * costOfStop : null,
        };
        changed.Validate();
        return (changed, PlanOf(rest));
    }

    /// <summary>The solver breaks no limit, so a locked route that does is set aside, with its vehicle.</summary>
    private Draft WithoutOverruled(Draft draft, DraftScore score)
    {
        var overruled = draft.Routes.Where((route, i) => route.IsLocked && score.Routes[i].Faults.Count > 0).ToList();
        var depots = problem.Depots.Select(depot => depot.Site.Id);
        return draft with
        {
            Routes = [.. draft.Routes.Except(overruled)],
            OffRoad = [.. draft.OffRoad, .. overruled.Select(route => route.Vehicle)],
            Held = [.. draft.Held, .. overruled.SelectMany(route => route.Stops).Except(depots)],
        };
    }

    private static VrpPlan PlanOf(Draft draft) =>
        new([.. draft.Routes.Select(route => new PlannedRoute(route.Vehicle, route.Stops))]);

    /// <summary>On a long route, only the places with the shortest detours go to the checker.</summary>
    private static string[] BestOrder(VrpModel fleet, VrpChecker checker, DraftRoute route, string stop)
    {
        var type = fleet.TypeOf(route.Vehicle)!.Value;
        var site = fleet.Sites.NumberOf(stop)!.Value;
        var others = route.Stops.Select(id => fleet.Sites.NumberOf(id)!.Value).ToList();
        others.Remove(site);
        var best = Enumerable
            .Range(0, others.Count + 1)
            .Select(place => new Model.VehicleRoute(type, [.. others[..place], site, .. others[place..]]))
            .OrderBy(fleet.Model.TravelCostOf)
            .Take(MostPlacesTried)
            .Select(checker.CheckAlone)
            .MinBy(verdict => (verdict.Faults.Count, DraftScores.Delay(verdict.Routes[0]), verdict.Cost))!;
        return [.. best.Routes[0].Ids];
    }

    private (VrpModel Fleet, PlanVerdict Verdict, VrpPlanCheck Check) Check(Draft draft)
    {
        var (fleet, checker) = ModelFor(draft);
        var verdict = checker.Verdict(PlanOf(draft));
        var check = checker.Describe(verdict, given: draft.Held.Distinct().ToDictionary(id => id, _ => HeldReason));
        return (fleet, verdict, check);
    }

    /// <summary>Most edits only move stops, and so find their model ready.</summary>
    private (VrpModel Fleet, VrpChecker Checker) ModelFor(Draft draft)
    {
        draft.Validate();
        var key = JsonSerializer.Serialize(
            new
            {
                draft.Added,
                draft.OffRoad,
                draft.Limits,
            },
            DraftChanges.KeyStyle
        );
        if (!models.Remove(key, out var model))
        {
            var fleet = new VrpModel(DraftChanges.Apply(problem, draft));
            model = (fleet, new(fleet));
        }

        if (models.Count == MostModelsKept)
            models.RemoveAt(0);
        models.Add(key, model);
        DraftChanges.ValidateIds(model.Fleet, draft);
        return model;
    }
}
