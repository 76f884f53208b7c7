using System.Text;
using Routing.Cvrp;
using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Pricing;
using Routing.Vehicles.Search.Sharing;

namespace Routing.Tests.Cvrp;

public class SharingTests
{
    [Fact]
    public void Subtrees_that_are_lost_or_come_back_with_a_false_plan_stay_in_the_proof()
    {
        var tasks = 0;
        for (var seed = 0; tasks < 12; seed++)
        {
            var problem = new RandomProblems(seed).Plain(21);
            var instance = new CvrpInstance(problem);
            var clock = Clock();
            var optimum = problem.Solve().Objective!.Value;
            var incumbent = new Incumbent<VehicleRoute[]>(clock, 1e-6, instance.Costs.IsWhole, null);
            incumbent.Offer([], optimum + 30);
            var proof = new SharedProof(instance, incumbent, clock);
            var helper = RemoteTasks<SubtreeOrder, SubtreeAnswer>.Serve(order =>
                SharedProof.Help(instance, order with { Seconds = 0 }, default)
            );
            using var part = proof.NewPart(new(1), seed % 2 == 0 ? Techniques.Listing : Techniques.None);
            while (!clock.IsOver && part.Advance())
            {
                if (proof.Delegate(plan => problem.Check(problem.PlanOf(plan)).IsValid) is not { } task)
                    continue;
                Assert.True(incumbent.Bound <= Math.Ceiling(task.Order.Root.Bound));
                task.End(
                    (tasks++ % 3) switch
                    {
                        0 => null,
                        1 => new(
                            [],
                            double.MaxValue,
                            [
                                [1],
                            ]
                        ),
                        _ => Wire.Decode<SubtreeAnswer>(
                            helper(System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(task.Order))
                        )!,
                    }
                );
            }

            Assert.Equal((SolveStatus.Optimal, optimum), (incumbent.Status, incumbent.Objective));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Pieces_keep_the_fleet_and_the_risk_limit_and_merge_into_a_better_plan(bool usesAll)
    {
        var problem = new RandomProblems(2).Plain(400) with { Risk = new(RiskMeasure.Cvar) { Level = 0.8 } };
        var rough = problem.Solve(
            new()
            {
                Threads = 1,
                HeuristicOnly = true,
                Iterations = 0,
            }
        );
        problem = problem with
        {
            Fleet = problem.Fleet with { Vehicles = rough.Routes.Count + 2, UseAll = usesAll, MinStops = 2 },
        };
        rough = problem.Solve(
            new()
            {
                Threads = 1,
                HeuristicOnly = true,
                Iterations = 3_000,
            }
        );
        var instance = new CvrpInstance(problem);
        var clock = Clock();
        var incumbent = new Incumbent<VehicleRoute[]>(clock, 1e-6, true, null);
        incumbent.Offer(VehicleRoute.OfOneType(problem.RoutesOf(rough.Plan!)), rough.Objective!.Value);
        var board = new PieceBoard(instance.Search, incumbent, () => 2) { Cooling = new(1, 1e6, 1e3) };
        var search = new PieceSearch(instance.Search, new(1));
        board.Open();

        var held = new Queue<PlanPiece>([board.Take()!]);
        for (var turn = 0; turn < 30; turn++)
        {
            held.Enqueue(board.Take()!);
            search.Begin(held.Dequeue());
            for (var batch = 0; batch < 8; batch++)
                search.Run(250, board.Temperature, clock);
            board.PutBack(search.Piece, search.Routes);
            board.PutBack(search.Piece, search.Routes);
        }

        var check = problem.Check(problem.PlanOf(VehicleRoute.StopsOf(incumbent.Best!)));
        Assert.Equal((true, incumbent.Objective), (check.IsValid, check.Objective));
        Assert.True(incumbent.Objective < 0.995 * rough.Objective);
    }

    [Fact]
    public void A_helper_improves_a_poor_plan_and_takes_over_a_better_one()
    {
        var problem = new RandomProblems(3).Plain(12);
        var instance = new CvrpInstance(problem);
        var best = problem.Solve();
        var poor = new SearchOrder(
            Guid.Empty,
            [.. instance.AllCustomers().Select(customer => new VehicleRoute(0, [customer]))],
            120
        );
        RemoteSearch Helper(CancellationToken cancellation) => new(instance.Search, poor, cancellation);

        var improved = problem.Check(problem.PlanOf(VehicleRoute.StopsOf(Helper(default).Answer(poor))));
        var told = Helper(new(canceled: true))
            .Answer(poor with { Best = VehicleRoute.OfOneType(problem.RoutesOf(best.Plan!)) });

        Assert.True(improved.IsValid && improved.Objective < instance.Search.Model.CostOf(poor.Best));
        Assert.Equal(best.Objective, instance.Search.Model.CostOf(told));
    }

    [Theory]
    [InlineData(60)]
    [InlineData(600)]
    public void Threads_and_an_unreliable_helper_search_together(int customers)
    {
        var problem = new RandomProblems(1).Plain(customers);
        using var enough = new CancellationTokenSource();
        var host = new HelpedHost(((IShareable)problem).NewHelper(default), enough);

        var result = problem.Solve(
            new()
            {
                Threads = 2,
                HeuristicOnly = true,
                Host = host,
            },
            cancellation: enough.Token
        );

        Assert.True(enough.IsCancellationRequested && problem.Check(result.Plan!).IsValid);
    }

    private static SolveClock Clock() => new(TimeSpan.FromMinutes(2), default);

    /// <summary>
    /// Its answers are in turn garbled, free of cost because they serve no one, and right but sent twice.
    /// </summary>
    private sealed class HelpedHost(Func<byte[], byte[]> helper, CancellationTokenSource enough) : ISolveHost, IHelpers
    {
        private readonly Queue<SeparationAnswer> answers = [];

        public int Workers => 0;

        public int Count => 1;

        public IHelpers Helpers => this;

        public IReadOnlyList<byte[]> KnownCuts => [];

        public void Post(long round, byte[] order)
        {
            var answer = (round % 3) switch
            {
                0 => helper(order),
                1 => "{\"Routes\":["u8.ToArray(),
                _ => Encoding.UTF8.GetBytes("{\"Routes\":[{\"Type\":0,\"Stops\":[1]}],\"Subtree\":null}"),
            };
            answers.Enqueue(new(round, "helper", answer));
            answers.Enqueue(new(round, "helper", answer));
            enough.CancelAfter(round > 9 ? 0 : Timeout.Infinite);
        }

        public SeparationAnswer? Take(TimeSpan wait) => answers.TryDequeue(out var answer) ? answer : null;

        public void Post(long round, SeparationShare share, byte[] point) => throw new InvalidOperationException();

        public void Helped(string helper) { }

        public void Adopted(byte[] cut, string? worker) { }

        public void Improved(Func<Plan> plan) { }
    }
}
