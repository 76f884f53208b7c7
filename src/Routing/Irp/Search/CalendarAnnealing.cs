using Routing.Solving;

namespace Routing.Irp.Search;

/// <summary>
/// One thread's search for calendars. A step takes some neighbours out of a run of periods, and gives each its best
/// visits back, at a random price for travel. Short tours are worth something even where they save no risk yet.
/// </summary>
internal sealed class CalendarAnnealing : IAnnealing
{
    // A step removes at most so many units from at most so many periods. One step in a few takes a single period.
    private const int MostRemoved = 12;
    private const int MostPeriods = 10;
    private const int SinglePeriodOdds = 3;

    /// <summary>So many units that were not removed may also fill the room that a step leaves.</summary>
    private const int ExtraUnits = 6;

    /// <summary>
    /// When risk is minimised, travel counts in a step's score at this share of the plan's risk per unit of travel.
    /// </summary>
    private const double TravelWeight = 0.3;

    // A step's price for travel is the going rate times e to a random power, from a range of this start and width.
    private const double LeastCostExponent = -0.5;
    private const double LeastRiskExponent = -1.5;
    private const double RiskExponentWidth = 4;

    /// <summary>The search runs this many times as long as an offer took, before it makes the next.</summary>
    private const int SearchPerOffer = 4;
    private const int StepsBetweenClockChecks = 32;

    /// <summary>This share of a typical leg keeps the rate finite for a plan without travel.</summary>
    private const double LeastTravel = 1e-9;

    /// <summary>A smaller relative gain is only rounding.</summary>
    private const double LeastGain = 1e-12;

    private static readonly Temperatures Temperatures = new(Hot: 0.7, Hottest: 1.5, Cold: 0.02);

    private readonly IrpInstance instance;
    private readonly SolveClock clock;
    private readonly SeededRandom random;
    private readonly WorkingCalendar plan;
    private readonly int[][] neighbours;
    private readonly Action<int[][]> offer;
    private readonly bool isRepeatable;
    private (double Score, int[][] Tours) best = (double.PositiveInfinity, []);
    private bool isOffered;
    private double nextOffer;

    public CalendarAnnealing(
        IrpInstance instance,
        SolveClock clock,
        SeededRandom random,
        int[][] start,
        Action<int[][]> offer,
        bool isRepeatable
    )
    {
        this.instance = instance;
        this.clock = clock;
        this.random = random;
        this.offer = offer;
        this.isRepeatable = isRepeatable;
        plan = new(instance, random);
        var unitOf = instance
            .Units.SelectMany((unit, number) => unit.Select(retailer => (retailer, number)))
            .ToDictionary();
        neighbours =
        [
            .. instance.Units.Select(unit =>
                instance.Costs.Around(unit[0]).Select(retailer => unitOf[retailer]).Distinct().ToArray()
            ),
        ];
        plan.Reset(start);
        Record();
    }

    public long Iterations { get; private set; }

    /// <summary>The tours that leave the least uncovered.</summary>
    public (double Score, int[][] Tours) Best => best;

    private double Score => plan.Value + (instance.MinimisesCost ? plan.Cost : 0);

    /// <summary>Each period serves the next part of one long tour, as far as its budget goes.</summary>
    public static int[][] Rotation(IrpInstance instance, int[] whole)
    {
        var next = 0;
        return
        [
            .. instance.Budgets.Select(budget =>
            {
                int[] Part(int length) =>
                    [
                        .. Enumerable
                            .Range(next, length)
                            .Select(stop => stop % whole.Length)
                            .Order()
                            .Select(stop => whole[stop]),
                    ];
                var tour = Enumerable
                    .Range(0, whole.Length + 1)
                    .Reverse()
                    .Select(Part)
                    .First(part => instance.Costs.Of(part) <= budget);
                next = (next + tour.Length) % whole.Length;
                return tour;
            }),
        ];
    }

    /// <summary>
    /// Other threads' plans are scored by their rules, which stretches only bound, so each thread goes on from its own.
    /// </summary>
    public void AdoptBest() => plan.Reset(best.Tours);

    public void Run(int iterations, Cooling cooling)
    {
        // What a unit of travel is worth, without the penalties for periods that go uncovered.
        var risk =
            plan.TypicalRisk
            + instance.PatternsOf(plan.ToArray()).Select(instance.Stretches.Of).Where(double.IsFinite).Sum();
        var rate = instance.MinimisesCost ? 1 : risk / (LeastTravel * instance.TypicalLeg + plan.Cost);
        var weight = instance.MinimisesCost ? 1 : TravelWeight * rate;
        var visits = plan.ToArray().Sum(tour => tour.Length + 1);
        var temperature = Temperatures.Heat(cooling) * rate * plan.Cost / visits;
        for (var step = 0; step < iterations; step++)
        {
            if (step % StepsBetweenClockChecks == 0 && clock.IsOver)
                break;
            Iterations++;
            var value = plan.Value;
            var threshold = plan.Value + weight * plan.Cost - temperature * Math.Log(1 - random.NextDouble());
            var draw = random.NextDouble();
            var exponent = instance.MinimisesCost
                ? LeastCostExponent + draw
                : LeastRiskExponent + RiskExponentWidth * draw;
            RuinAndRecreate(rate * Math.Exp(exponent), weight);
            if (plan.IsWithinBudgets && plan.Value + weight * plan.Cost <= threshold)
                Record();
            else
                plan.Rollback(value);
        }

        if ((isRepeatable ? Iterations : clock.Seconds) >= nextOffer)
            Offer();
    }

    /// <summary>Working out a calendar's rules may take long, so it gets a fifth of the time at most.</summary>
    public void Offer()
    {
        if (isOffered)
            return;
        var started = clock.Seconds;
        var patterns = instance.PatternsOf(best.Tours);
        if (Array.TrueForAll(patterns, pattern => double.IsFinite(instance.Stretches.Of(pattern))))
            offer(best.Tours);
        isOffered = true;
        nextOffer = isRepeatable ? 2 * Iterations : clock.Seconds + SearchPerOffer * (clock.Seconds - started);
    }

    private void Record()
    {
        plan.Commit();
        if (Score < best.Score * (1 - LeastGain))
        {
            best = (Score, plan.ToArray());
            isOffered = false;
        }
    }

    private void RuinAndRecreate(double price, double leastPrice)
    {
        var longest = random.Next(SinglePeriodOdds) == 0 ? 1 : Math.Min(MostPeriods, instance.Periods);
        var length = 1 + random.Next(longest);
        var first = random.Next(instance.Periods - length + 1);
        var near = neighbours[random.Next(neighbours.Length)];
        var removed = near[..(1 + random.Next(Math.Min(MostRemoved, near.Length)))];
        random.Shuffle(removed.AsSpan());
        foreach (var unit in removed)
        {
            for (var period = first; period < first + length; period++)
            {
                if (plan.Has(unit, period))
                    plan.Remove(unit, period);
            }
        }

        foreach (var unit in removed)
            Revisit(unit, first, length, price);
        for (var i = 0; i < removed.Length + ExtraUnits; i++)
        {
            var unit = i < removed.Length ? removed[i] : near[random.Next(near.Length)];
            for (var period = first; period < first + length; period++)
            {
                if (!plan.Has(unit, period) && IsWorthVisiting(unit, period, leastPrice))
                    plan.Insert(unit, period);
            }
        }
    }

    private bool IsWorthVisiting(int unit, int period, double price)
    {
        var gain = plan.Gain(unit, period);
        if (gain <= 0)
            return false;
        var cost = plan.InsertionCost(unit, period);
        return cost <= plan.Slack(period) && gain > price * cost;
    }

    /// <summary>A shortest path through the run's periods, between the unit's visits on either side.</summary>
    private void Revisit(int unit, int first, int length, double price)
    {
        var before = plan.VisitBefore(unit, first);
        var after = plan.VisitAfter(unit, first + length - 1);
        Span<(double Value, int From)> upTo = stackalloc (double, int)[length + 1];
        for (var step = 0; step <= length; step++)
        {
            var period = step < length ? first + step : after;
            upTo[step] = (plan.Stretch(unit, before, period), -1);
            for (var from = 0; from < step; from++)
            {
                var value = upTo[from].Value + plan.Stretch(unit, first + from, period);
                if (value < upTo[step].Value)
                    upTo[step] = (value, from);
            }

            if (step < length)
            {
                var cost = plan.InsertionCost(unit, period);
                upTo[step].Value += cost <= plan.Slack(period) ? price * cost : double.PositiveInfinity;
            }
        }

        for (var step = upTo[length].From; step >= 0; step = upTo[step].From)
            plan.Insert(unit, first + step);
    }
}
