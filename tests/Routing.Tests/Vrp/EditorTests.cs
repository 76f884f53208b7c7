using Routing.Cvrp;
using Routing.Formats;
using Routing.Kinds;
using Routing.Risk;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Tests.Vrp;

/// <summary>A draft must fare in the editor exactly as it does in the checker of its own kind.</summary>
public class EditorTests
{
    private const int Orders = 6;

    private static readonly SolveOptions Quick = new()
    {
        Iterations = 60,
        Threads = 1,
        HeuristicOnly = true,
    };

    [Fact]
    public void A_plan_of_a_plainer_kind_scores_as_in_that_kind()
    {
        var plan = new RoutePlan([
            ["s1", "s2", "s3", "s4"],
            ["s6", "s5"],
        ]);
        foreach (var (seed, form) in new[] { "samples", "moments", "ranges", "certain" }.Index())
        {
            var problem = new RandomWindows(seed).Problem(
                form,
                form switch
                {
                    "moments" => TimeObjective.EssentialRiskiness,
                    "ranges" => TimeObjective.Riskiness,
                    _ => TimeObjective.Cost,
                },
                Orders,
                2
            );
            var check = problem.Check(plan);
            AssertAlike(problem, plan, check, [.. check.Routes.Select(route => route.Delivery)]);
        }

        foreach (var measure in Enum.GetValues<RiskMeasure>())
        {
            var problem = new RandomProblems((int)measure).Problem(measure, Orders);
            var ids = problem.Sites.Skip(1).Select(site => site.Id).ToArray();
            var routes = new RoutePlan([ids[..4], ids[4..]]);
            var check = problem.Check(routes);
            AssertAlike(problem, routes, check, check.Routes);
        }
    }

    [Fact]
    public void A_late_order_adds_its_amount_and_leaves_the_other_routes_as_they_were()
    {
        foreach (var (editor, draft, problem) in SolvedFleets())
        {
            var beside = draft.Routes[0].Stops.First(id => problem.Orders.Any(order => order.Site.Id == id));
            var late = new AddedOrder(new("~late"))
            {
                At = beside,
                Delivery = [.. Enumerable.Repeat(3.0, problem.Dimensions)],
            };
            var added = draft with { Added = [late] };
            var placed = editor.WithBestPlace(WithFirstRoute(added, [.. draft.Routes[0].Stops, "~late"]), "~late");

            var (before, waiting, after) = (editor.Score(draft), editor.Score(added), editor.Score(placed));

            Assert.Equal(before.Cost!.Value, waiting.Cost!.Value, 1e-6);
            Assert.Equal(Chances(before), Chances(waiting));
            Assert.Contains(waiting.LeftOut, order => order.Site == "~late");
            Assert.Equal(Chances(before).Skip(1), Chances(after).Skip(1));
            Assert.Equal(draft.Routes[0].Stops, placed.Routes[0].Stops.Where(id => id != "~late"));
            Assert.All(editor.Board.Traits.Loads.Index(), load =>
                Assert.InRange(
                    after.Routes[0].Loads[load.Index].Mean - before.Routes[0].Loads[load.Index].Mean,
                    -1e-9,
                    3 + 1e-9
                )
            );
            var (changed, result) = editor.AsResult(placed);
            var steps = ((VrpResult)result).Routes[0].Steps.ToList();
            var at = steps.FindIndex(step => step.Id == "~late");
            Assert.All(steps[at - 1].Load.Zip(steps[at].Load), load => Assert.Equal(3, load.First - load.Second, 1e-6));
            Assert.Equal(after.Cost!.Value, Stored(changed).Check(result.Plan!).Objective, 1e-6);
        }
    }

    [Fact]
    public void Solving_again_keeps_what_is_locked_held_and_off_the_road()
    {
        var tried = 0;
        foreach (var (editor, solved, problem) in SolvedFleets().Where(fleet => fleet.Draft.Routes.Count > 1))
        {
            var last = solved.Routes[^1];
            if (problem.Vehicles.First(vehicle => vehicle.Id == last.Vehicle).Count is not { } count)
                continue;
            var held = last.Stops.First(id => problem.Orders.Any(order => order.Site.Id == id));
            var draft = solved with
            {
                Routes = [solved.Routes[0] with { IsLocked = true }, .. solved.Routes.Skip(1).SkipLast(1)],
                OffRoad = [last.Vehicle],
                Held = [held],
            };

            var (changed, start) = editor.ToSolve(draft, fewChanges: true);
            var result = (VrpResult)Stored(changed).Solve(Quick with { Start = start });

            Assert.Contains(result.Routes, route => route.Stops.SequenceEqual(draft.Routes[0].Stops));
            Assert.DoesNotContain(result.Routes, route => route.Stops.Contains(held));
            Assert.True(result.Routes.Count(route => route.Vehicle == last.Vehicle) < count);
            tried++;
        }

        Assert.NotEqual(0, tried);
    }

    [Fact]
    public void A_locked_route_that_breaks_a_limit_is_set_aside_and_the_rest_is_solved()
    {
        var problem = (VrpProblem)ProblemFile.Load(Repository.Example("fleet.json"));
        var editor = EditorOf(problem);
        var draft = new Draft([new("van", ["School", "Hospital", "Hotel"]) { IsLocked = true }]);

        var (changed, start) = editor.ToSolve(draft, fewChanges: false);
        var result = (VrpResult)changed.Solve(Quick with { Start = start });

        Assert.Contains(editor.Score(draft).Routes[0].Faults, fault =>
            fault.StartsWith("carries 100", StringComparison.Ordinal)
        );
        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.Equal(["Campsite", "Hospital", "Hotel", "School"], result.Unserved.Select(order => order.Site).Order());
    }

    [Fact]
    public void A_problem_s_own_pins_are_the_draft_s()
    {
        var problem = (VrpProblem)ProblemFile.Load(Repository.Example("fleet.json")) with
        {
            Pins = [new("truck", ["Hospital"]), new("van", ["Café"]) { Whole = true }, new("van", []) { Whole = true }],
        };

        var draft = EditorOf(problem)
            .DraftOf(new VrpPlan([new("van", ["Café"]), new("truck", ["School", "Hospital"])]));

        Assert.Equal([true, false], draft.Routes.Select(route => route.IsLocked));
        Assert.Equal(["Hospital"], draft.Routes[1].Pinned);
        Assert.Equal(["van"], draft.OffRoad);
    }

    [Fact]
    public void The_likely_range_holds_nine_days_in_ten()
    {
        double[][] Day(int minutes) =>
            [
                [0, minutes],
                [minutes, 0],
            ];
        var problem = new VrpProblem
        {
            Depots = [new(new("depot"))],
            Orders = [new(new("shop"))],
            Vehicles =
            [
                new("van")
                {
                    Shift = new() { Start = 0, LatestStart = 0 },
                },
            ],
            Travel = new() { Samples = [.. Enumerable.Range(1, 100).Reverse().Select(Day)] },
        };

        var steps = EditorOf(problem).Score(new([new("van", ["shop"])])).Routes[0].Steps;

        Assert.Equal(6, steps[1].Likely!.From, 1e-9);
        Assert.Equal(95, steps[1].Likely!.To, 1e-9);
    }

    private static IPlanEditor EditorOf(Problem problem) => KindRegistry.Of(problem.Kind).NewEditor(problem)!;

    private static Problem Stored(Problem problem) => ProblemFile.Parse(ProblemFile.ToJson(problem));

    private static IEnumerable<(double, double?)> Chances(DraftScore score) =>
        score.Routes.Select(route => (Math.Round(route.OverloadChance, 9), route.LateChance));

    private static Draft WithFirstRoute(Draft draft, string[] stops) =>
        draft with
        {
            Routes = [draft.Routes[0] with { Stops = stops }, .. draft.Routes.Skip(1)],
        };

    private static IEnumerable<(IPlanEditor Editor, Draft Draft, VrpProblem Problem)> SolvedFleets()
    {
        // A vehicle that must drive may have no order left to serve.
        const FleetFeatures Allowed = FleetFeatures.All & ~FleetFeatures.UseAll;
        foreach (
            var problem in Enumerable.Range(0, Seeds.Or(16)).Select(seed => RandomFleets.Mixed(seed, Orders, Allowed))
        )
        {
            var editor = EditorOf(problem);
            if (problem.Solve(Quick).Plan is { Routes.Count: > 0 } plan)
                yield return (editor, editor.DraftOf(plan), problem);
        }
    }

    private static void AssertAlike(Problem problem, Plan plan, PlanCheck check, IReadOnlyList<ScoredRoute> routes)
    {
        var editor = EditorOf(problem);
        var score = editor.Score(editor.DraftOf(plan));
        Assert.Equal(check.IsValid, score.Faults.Count == 0 && score.Routes.All(route => route.Faults.Count == 0));
        Assert.Equal(routes.Sum(route => route.Cost), score.Cost!.Value, 1e-9);
        Assert.Equal(routes.Select(route => route.OverloadChance), score.Routes.Select(route => route.OverloadChance));
    }
}
