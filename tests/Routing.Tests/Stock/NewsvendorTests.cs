using Routing.Estimation;
using Routing.Formats;
using Routing.Stock;
using Routing.Stock.OnePeriod;

namespace Routing.Tests.Stock;

public class NewsvendorTests
{
    private const string Tiny = """
        {"version":1,"kind":"newsvendor","samples":[10,20,30,40],"costs":{"holding":1,"shortage":2},
         "ambiguity":{"type":"wasserstein","order":2,"radius":1}}
        """;

    [Theory]
    [InlineData(1)]
    [InlineData(1.3)]
    [InlineData(2)]
    [InlineData(5)]
    public void The_closed_form_is_the_least_that_the_search_finds_and_its_worst_case_is_real(double power)
    {
        for (var seed = 0; seed < Seeds.Or(150); seed++)
        {
            var (samples, loss, radius) = Random(seed);
            double Search(double order) => WassersteinCost.Of(order, samples, loss, power, radius);

            var best = WassersteinOrder.Best(samples, loss, power, radius);

            var grace = 1e-6 * (1 + Math.Abs(best.Cost));
            Assert.Equal(best.Cost, Search(best.Order), grace);
            Assert.Equal(best.Cost, ScalarSearch.Minimum(0, 1_000, Search), grace);
            Assert.Equal(best.Cost, CostUnder(best, loss), grace);
            Assert.InRange(Distance(samples, best.WorstCase!, power), 0, radius * (1 + 1e-7));
        }
    }

    [Theory]
    [InlineData(DemandBallType.Kl)]
    [InlineData(DemandBallType.ChiSquare)]
    public void Reweighted_samples_stay_in_their_ball_and_no_other_weights_cost_more(DemandBallType type)
    {
        for (var seed = 0; seed < Seeds.Or(20); seed++)
        {
            var (samples, stated, radius) = Random(seed);
            var random = new SeededRandom(seed);
            var loss = stated with { Holding = Math.Abs(stated.Holding) };
            var ball = new DemandBall(type, radius / 20);
            double Divergence(IEnumerable<double> weights) =>
                weights
                    .Zip(samples.Shares, (s, p) =>
                        type == DemandBallType.Kl ? (s > 0 ? s * Math.Log(s / p) : 0) : (s - p) * (s - p) / s
                    )
                    .Sum();

            var best = NewsvendorSolver.Best(samples, loss, ball);

            var worst = samples
                .Values.Select(value =>
                    best.WorstCase!.Probabilities.Where((_, i) => best.WorstCase.Values[i] == value).Sum()
                )
                .ToList();
            Assert.InRange(Divergence(worst), -1e-9, ball.Radius + 1e-6);
            Assert.Equal(best.Cost, CostUnder(best, loss), 1e-5 * (1 + best.Cost));
            for (var trial = 0; trial < 100; trial++)
            {
                var weights = samples
                    .Shares.Zip(worst, (p, s) => (0.1 * p + s) * (1 + 0.3 * random.NextDouble()))
                    .ToList();
                var other = weights.ConvertAll(weight => weight / weights.Sum());
                var cost = CostUnder(best with { WorstCase = new(samples.Values.Zip(other)) }, loss);
                Assert.True(Divergence(other) > ball.Radius || cost <= best.Cost + 1e-6);
            }
        }
    }

    [Fact]
    public void Scarfs_order_is_the_best_against_two_points_with_the_samples_moments()
    {
        for (var seed = 0; seed < Seeds.Or(50); seed++)
        {
            var (samples, loss, _) = Random(seed);
            loss = loss with { Tail = 1 };

            var best = Scarf.Best(samples, loss);

            var atoms = best.WorstCase!.Values.Zip(best.WorstCase.Probabilities).ToList();
            Assert.Equal(best.Cost, ScalarSearch.Minimum(0, 2_000, order => Scarf.At(order, samples, loss).Cost), 1e-6);
            Assert.Equal(samples.Mean, atoms.Sum(atom => atom.First * atom.Second), 1e-8);
            Assert.Equal(
                samples.Deviation,
                Math.Sqrt(atoms.Sum(atom => Math.Pow(atom.First - samples.Mean, 2) * atom.Second)),
                1e-6
            );
            Assert.True(atoms[0].First >= 0 && best.Cost >= WassersteinCost.Of(best.Order, samples, loss, 1, 0) - 1e-9);
        }
    }

    [Theory]
    [InlineData("[10,20,30,40]", "[]", "samples", "is empty")]
    [InlineData("30,40", "-30,40", "samples[2]", "negative")]
    [InlineData("\"shortage\":2", "\"shortage\":-2", "costs.shortage", "negative")]
    [InlineData("\"holding\":1", "\"holding\":0", "costs.holding", "nothing limits the order")]
    [InlineData("\"order\":2", "\"order\":0.5", "ambiguity.order", "Give 1 to 20")]
    [InlineData("wasserstein", "kl", "ambiguity", "only to 'wasserstein'")]
    [InlineData("\"costs\"", "\"risk\":{\"measure\":\"cvar\",\"level\":90},\"costs\"", "risk.level", "give 0.9")]
    public void A_fault_is_named_with_its_field(string from, string to, string place, string fault)
    {
        var error = Assert.Throws<InputException>(() => ProblemFile.Parse(Tiny.Replace(from, to)));

        Assert.Equal(place, error.Place);
        Assert.Contains(fault, error.Message);
    }

    [Fact]
    public void Tuning_picks_a_radius_when_the_samples_are_too_few_to_show_the_tail()
    {
        var random = new SeededRandom(1);
        Product Product(int id) =>
            new($"p{id}", [.. Enumerable.Range(0, 6).Select(_ => -id * Math.Log(1 - random.NextDouble()))]);
        var problem = new NewsvendorProblem
        {
            Products = [.. Enumerable.Range(1, 300).Select(Product)],
            Costs = new(1, 19),
        };

        var best = Tuner.For(problem, null, new()).Run(new(), default).Recommended!;

        Assert.Equal(
            new BallSetting(new(DemandBallType.Wasserstein, 0.4) { Order = 2, Relative = true }),
            best.Setting
        );
    }

    /// <summary>
    /// Zeros, ties, dear holding, a unit cost past the shortage, and the negative holding cost of a period with
    /// salvage.
    /// </summary>
    private static (Observations Samples, Loss Loss, double Radius) Random(int seed)
    {
        var random = new SeededRandom(seed, 7);
        var samples = new Observations(
            Enumerable
                .Range(0, 1 + random.Next(24))
                .Select(_ => (double)Math.Max(0, random.Next(30) - 10 + seed % 2 * 40))
        );
        var loss =
            seed % 7 == 0
                ? new Loss(-1, 3 + random.Next(5), 2)
                : new(
                    1 + random.Next(6),
                    1 + random.Next(9),
                    random.Next(3) * random.Next(2),
                    random.Next(2) == 0 ? 1 : 0.1 * (1 + random.Next(9))
                );
        return (samples, loss, 0.2 + 8 * random.NextDouble());
    }

    private static double CostUnder(Decision decision, Loss loss) =>
        loss.Unit * decision.Order
        + loss.TailMean(
            [.. decision.WorstCase!.Values.Select(value => loss.Mismatch(decision.Order, value))],
            [.. decision.WorstCase.Probabilities]
        );

    /// <summary>On a line, the cheapest transport pairs equal quantiles.</summary>
    private static double Distance(Observations samples, Distribution other, double power)
    {
        var left = samples.Shares.ToArray();
        var right = other.Probabilities.ToArray();
        var sum = 0.0;
        Assert.Equal(1, right.Sum(), 1e-9);
        Assert.True(other.Values[0] >= 0);
        for (
            int i = 0, j = 0;
            i < left.Length && j < right.Length;
            (i, j) = (left[i] < 1e-12 ? i + 1 : i, right[j] < 1e-12 ? j + 1 : j)
        )
        {
            var moved = Math.Min(left[i], right[j]);
            sum = sum + moved * Math.Pow(Math.Abs(samples.Values[i] - other.Values[j]), power);
            left[i] = left[i] - moved;
            right[j] = right[j] - moved;
        }

        return Math.Pow(sum, 1 / power);
    }
}
