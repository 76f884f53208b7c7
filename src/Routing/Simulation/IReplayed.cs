namespace Routing.Simulation;

/// <summary>
/// A problem for one day, whose plans can be driven through what then happened. A model plugs into <c>backtest</c> by
/// implementing this.
/// </summary>
internal interface IReplayed
{
    ReplayTerms Terms { get; }

    /// <summary>The problem of a planner who takes the forecast as certain, and keeps this share to spare.</summary>
    Problem WithBuffer(double buffer);

    /// <param name="plan">A plan for this problem, or for one of its buffers.</param>
    /// <param name="day">What happened.</param>
    DayOutcome Drive(Plan plan, ActualDay day);
}

/// <summary>How a kind's plans are compared, and the words for it.</summary>
/// <param name="Unit">What may be asked for more than it holds, such as "route".</param>
/// <param name="Overload">What that is called.</param>
/// <param name="BufferMeans">Follows a percentage, to say what the rule of thumb does.</param>
/// <param name="UsualBuffers">The buffers to try unless others are given.</param>
internal sealed record ReplayTerms(string Unit, string Overload, string BufferMeans, double[] UsualBuffers)
{
    /// <summary>Whether a day's cost holds the whole price of its overloads, so that it alone ranks plans.</summary>
    public bool PricesOverloads { get; init; }

    public bool CanBeLate { get; init; }

    /// <summary>What one plan covers.</summary>
    public string Span { get; init; } = "day";
}

/// <summary>What happened on one day.</summary>
/// <param name="Demand">For each load that has a history, the amount at each site, by its id.</param>
/// <param name="Trips">The day's travel times, if they are known.</param>
/// <param name="Seed">For whatever is uncertain and has no history.</param>
internal sealed record ActualDay(IReadOnlyList<IReadOnlyDictionary<string, double>> Demand, ScaledDays? Trips, int Seed)
{
    /// <summary>For a plan over several periods, the one load of each after the first.</summary>
    public IReadOnlyList<double[]> LaterPeriods { get; init; } = [];

    /// <summary>The sites that ordered anything.</summary>
    public IEnumerable<string> Ordering =>
        Demand.SelectMany(load => load.Where(site => site.Value > 0).Select(site => site.Key)).Distinct();

    public double[] AmountsAt(IEnumerable<string> sites, int load = 0) =>
        [.. sites.Select(site => Demand[load].GetValueOrDefault(site))];

    public Evaluation Play(ISimulator simulator) => new MonteCarlo(Days: 1, Seed).Run(simulator, threads: 1);
}

/// <summary>How one plan fared on one day.</summary>
/// <param name="PlannedCost">Its cost as foreseen.</param>
/// <param name="Cost">Its cost on the day.</param>
/// <param name="Units">The number of its routes, or of whatever else can be overloaded.</param>
/// <param name="Overloads">How many of those were.</param>
internal sealed record DayOutcome(double PlannedCost, double Cost, int Units, DayCount Overloads)
{
    /// <summary>How many routes were late; null where times are certain.</summary>
    public DayCount? Late { get; init; }

    /// <summary>The required orders that were foreseen, and that the plan has no room for.</summary>
    public int LeftOut { get; init; }

    /// <summary>The orders that came and were not served, since they were left out or not foreseen.</summary>
    public int Unserved { get; init; }

    /// <summary>Whether this way of planning failed on the day, so that a less cautious plan was driven.</summary>
    public bool IsFallback { get; init; }
}

/// <param name="Claimed">The sum of the chances that were stated beforehand.</param>
/// <param name="Realised">The number of times that it happened; null if that is not known.</param>
internal sealed record DayCount(double Claimed, double? Realised);
