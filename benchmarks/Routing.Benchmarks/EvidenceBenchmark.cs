using Routing.Cvrp;
using Routing.Estimation;
using Routing.Kinds;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Benchmarks;

/// <summary>Whether tuned caution pays out of sample.</summary>
internal static class EvidenceBenchmark
{
    private const int Runs = 20;
    private const int TrainingDays = 50;
    private const int TestDays = 500_000;

    private static readonly string[] SmallInstances =
    [
        "A-n32-k5",
        "A-n33-k5",
        "B-n31-k5",
        "E-n22-k4",
        "P-n22-k8",
        "P-n23-k8",
    ];

    /// <summary>
    /// The 111 series get seeded places in a square of 100, with the depot in the middle, and vehicles that hold about
    /// ten of them.
    /// </summary>
    public static void CashMachines(Settings settings)
    {
        var context = ProblemContext.Closed;
        var random = new SeededRandom(settings.Seed);
        context.Estimate = new(Holdout: 1.0 / 3);
        var demand = context.DemandFrom(InputFile.Open(settings.Find("nn5.csv")), null);
        var places = context.Evidence!.Training.Sites.Select(id => new Site(id)
        {
            X = 100 * random.NextDouble(),
            Y = 100 * random.NextDouble(),
        });
        var problem = new CvrpProblem
        {
            Sites = [new("depot") { X = 50, Y = 50 }, .. places],
            Fleet = new(200),
            Demand = demand,
        };
        var validation = new CrossValidation(problem, context.Evidence, new());
        var points = validation.Run(settings.Options(120), default).Points;
        var law = context.Evidence.HeldOutLaw()!;
        Setting Best(double failureCost) =>
            points.MinBy(point => point.ExpectedCost + failureCost * point.Failures)!.Setting;
        (string Name, Setting Setting)[] plans =
        [
            ("for average demand", validation.Settings[0]),
            ("tuned", Best(0)),
            ("tuned, a failure costs 50", Best(50)),
            ("tuned, a failure costs 200", Best(200)),
        ];

        context.Notes.ForEach(Console.WriteLine);
        Markdown.Header(
            "plan",
            "setting",
            "vehicles",
            "planned cost",
            "expected cost",
            "±",
            "worst 5% of days",
            "failures a day",
            "±"
        );
        foreach (var same in plans.GroupBy(plan => plan.Setting, plan => plan.Name))
        {
            var plan = same.Key.ApplyTo(problem).Solve(settings.Options(10) with { HeuristicOnly = true }).Plan!;
            var measures = new MonteCarlo(law.Days!.Value, settings.Seed)
                .Run(Evaluator.Simulated(problem).NewSimulator(plan, null, law), 1)
                .Measures;
            var cost = measures[Evaluation.ExpectedCost].Plan;
            var failures = measures[Evaluation.Failures].Plan;
            Markdown.Row(
                string.Join("; ", same),
                same.Key.Name(),
                measures["vehicles"].Plan.Mean,
                measures[Evaluation.PlannedCost].Plan.Mean,
                cost.Mean,
                cost.High - cost.Mean,
                measures["tailCost"].Plan.Mean,
                failures.Mean,
                failures.High - failures.Mean
            );
        }
    }

    public static void DataDriven(Settings settings)
    {
        Markdown.Header(
            "instance",
            "deterministic cost",
            "failures",
            "stochastic: lower by %",
            "failures",
            "ambiguous: lower by %",
            "failures"
        );
        var rows = new List<double[]>();
        foreach (var name in SmallInstances.Where(name => settings.Only.IsMatch(name)))
        {
            var truth = PaperProblems.Table(settings.Instance(name), name, "stochastic");
            var runs = Enumerable
                .Range(0, Runs)
                .Select(run => OneRun(truth, settings with { Seed = settings.Seed + run }))
                .ToList();
            double Cost(int model) => runs.Average(run => run[model].Measures[Evaluation.ExpectedCost].Plan.Mean);
            double Failures(int model) => runs.Average(run => run[model].Measures[Evaluation.Failures].Plan.Mean);
            rows.Add([
                Failures(0),
                100 * (1 - Cost(1) / Cost(0)),
                Failures(1),
                100 * (1 - Cost(2) / Cost(0)),
                Failures(2),
            ]);
            Markdown.Row([name, Cost(0), .. rows[^1].Cast<object>()]);
        }

        Markdown.Row(["mean", "", .. rows[0].Select((_, column) => (object)rows.Average(row => row[column]))]);
    }

    /// <summary>
    /// The deterministic, the stochastic and the ambiguous plan from one training set, each driven on the true law.
    /// </summary>
    private static Evaluation[] OneRun(CvrpProblem truth, Settings settings)
    {
        var random = new SeededRandom(settings.Seed, -1);
        var customers = truth.Sites.Count - 1;
        var quadrants = truth
            .Demand.Scenarios!.Select(scenario => FittedLaw.Of(new() { Scenarios = [scenario] }))
            .ToArray();
        HistoryDay Draw(int day)
        {
            var quadrant = random.Next(quadrants.Length);
            return new HistoryDay(
                day,
                [.. quadrants[quadrant].Draw(day, random, new double[customers])],
                $"{quadrant}"
            );
        }

        var days = Enumerable.Range(0, TrainingDays).Select(Draw);
        var evidence = Evidence.Split(
            new([.. truth.Sites.Skip(1).Select(site => site.Id)], [.. days], HasDates: false),
            new(By: "quadrant")
        );
        var problem = truth with { Demand = DemandEstimator.Estimate(evidence.Training, evidence.Options).Demand };
        var validation = new CrossValidation(problem, evidence, new());
        var points = validation.Run(settings.Options(60) with { Iterations = 100 * customers }, default).Points;

        // A setting that suits every fold may still have no plan on all the days, so the next best stands in.
        var search = settings.Options(60) with { HeuristicOnly = true, Iterations = 1_000 * customers };
        Plan Best(IEnumerable<FrontierPoint> among) =>
            among
                .OrderBy(point => (point.ExpectedCost, point.Failures))
                .Select(point => point.Setting.ApplyTo(problem).Solve(search).Plan)
                .OfType<Plan>()
                .First();
        Plan[] plans =
        [
            Evaluator.AveragePlan(problem, search, default)!,
            Best(points.Where(point => point.Setting is RiskSetting { Ambiguity: null })),
            Best(points),
        ];
        return
        [
            .. plans.Select(plan =>
                new MonteCarlo(TestDays, settings.Seed).Run(
                    Evaluator.Simulated(truth).NewSimulator(plan, null, null),
                    Environment.ProcessorCount
                )
            ),
        ];
    }
}
