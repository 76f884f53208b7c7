namespace Routing.Containers;

/// <summary>A number that is kept for each port and period, and whose two signs have their own costs.</summary>
/// <param name="Above">The cost of each unit above 0.</param>
/// <param name="Below">The cost of each unit below.</param>
/// <param name="Accumulates">True for a stock; false for the period's balance of unfolded containers.</param>
/// <param name="Given">What each period adds whatever is planned.</param>
internal sealed record Account(double Above, double Below, bool Accumulates, double[] Given);

/// <summary>One way to use a lane in a period.</summary>
/// <param name="Cost">The cost of a container.</param>
/// <param name="Room">What it takes of the whole that is shared out.</param>
/// <param name="Effects">What it adds to which account, and when.</param>
internal sealed record Use(double Cost, double Room, (int Account, int Period, double Amount)[] Effects);

/// <summary>
/// A valid problem as accounts and the uses that change them. A quantity under uncertainty is a vector: its mean, then
/// a weight for each surprise in units of its spread, period after period. So a period's quantities are a prefix of a
/// later one's.
/// </summary>
internal sealed class Network
{
    /// <summary>
    /// The uses of a lane and period. The first two share out its demand, and the others the room that is left on its
    /// vessel.
    /// </summary>
    public const int LoadedStandard = 0;
    public const int LoadedFoldable = 1;
    public const int EmptyStandard = 2;
    public const int EmptyFoldable = 3;
    public const int Spare = 4;
    public const int UsesPerFlow = 5;

    private const int Standard = 0;
    private const int Foldable = 1;
    private const int Unfolded = 2;

    private readonly Dictionary<string, int> ports;

    public Network(ContainerProblem problem)
    {
        Problem = problem;
        Lanes = problem.Lanes.Count;
        Periods = problem.Periods;
        ports = problem.Ports.Index().ToDictionary(port => port.Item.Id, port => port.Index);
        Accounts =
        [
            .. problem.Ports.SelectMany(port =>
                new Account[]
                {
                    new(port.HoldingCost.Standard, port.ShortageCost.Standard, true, new double[Periods]),
                    new(port.HoldingCost.Foldable, port.ShortageCost.Foldable, true, new double[Periods]),
                    new(port.FoldCost, port.UnfoldCost, false, new double[Periods]),
                }
            ),
        ];
        var opening = problem.Ports.Select(port => new Arrival(
            port.Id,
            1,
            port.InitialStock.Standard,
            port.InitialStock.Foldable
        ));
        foreach (var arrival in opening.Concat(problem.InTransit).Where(arrival => arrival.Period <= Periods))
        {
            Accounts[3 * ports[arrival.To] + Standard].Given[arrival.Period - 1] += arrival.Standard;
            Accounts[3 * ports[arrival.To] + (problem.Foldables ? Foldable : Standard)].Given[arrival.Period - 1] +=
                arrival.Foldable;
            Accounts[3 * ports[arrival.To] + Unfolded].Given[arrival.Period - 1] +=
                arrival.Unfolded && problem.Foldables ? arrival.Foldable : 0;
        }

        var flows = Enumerable
            .Range(0, Periods * Lanes)
            .Select(flow => (Period: flow / Lanes, Lane: problem.Lanes[flow % Lanes]))
            .ToList();
        Uses = [.. flows.Select(flow => UsesOf(flow.Lane, flow.Period))];
        Spreads = [.. flows.Select(flow => flow.Lane.Spread.InPeriod(flow.Period))];
        Variances =
        [
            1,
            .. flows.Zip(Spreads, (flow, spread) =>
                spread > 0 ? flow.Lane.Variance?.InPeriod(flow.Period) / (spread * spread) ?? 1 / 3.0 : 1 / 3.0
            ),
        ];
        UsualSizes = UsualSizes.Of(this);
    }

    public ContainerProblem Problem { get; }

    public UsualSizes UsualSizes { get; }

    public int Lanes { get; }

    public int Periods { get; }

    /// <summary>Three for each port: standard containers, foldables, and unfolded ones.</summary>
    public Account[] Accounts { get; }

    /// <summary>By flow, which is period × lanes + lane.</summary>
    public Use[][] Uses { get; }

    /// <summary>By flow.</summary>
    public double[] Spreads { get; }

    /// <summary>For each entry of a vector, the variance of what it multiplies; 1 for the mean.</summary>
    public double[] Variances { get; }

    public bool Allows(int use) => Problem.Foldables || use is not (LoadedFoldable or EmptyFoldable);

    /// <summary>The length of a period's vectors.</summary>
    public int Length(int period) => Problem.IsUncertain ? 1 + (period + 1) * Lanes : 1;

    /// <summary>The flow whose cargo sails on this flow's vessel; negative for none.</summary>
    public int CargoOf(int flow) => flow - Lanes * Problem.Ports[ports[Problem.Lanes[flow % Lanes].From]].InlandTime;

    public double MeanDemand(int flow) => Problem.Lanes[flow % Lanes].Demand.InPeriod(flow / Lanes);

    public double Capacity(int flow) => Problem.Lanes[flow % Lanes].Capacity.InPeriod(flow / Lanes);

    public double[] Demand(int flow)
    {
        var vector = new double[Length(flow / Lanes)];
        vector[0] = MeanDemand(flow);
        for (var surprise = flow; surprise >= 0 && vector.Length > 1; surprise -= Lanes)
            vector[1 + surprise] = Spreads[surprise] * (surprise == flow ? 1 : Problem.CarryOver);
        return vector;
    }

    /// <summary>What the cargo leaves of a vessel.</summary>
    public double[] Room(int flow)
    {
        var vector = new double[Length(flow / Lanes)];
        foreach (var (entry, weight) in (CargoOf(flow) >= 0 ? Demand(CargoOf(flow)) : []).Index())
            vector[entry] = -weight;
        vector[0] += Capacity(flow);
        return vector;
    }

    private Use[] UsesOf(Lane lane, int period)
    {
        var from = ports[lane.From];
        var to = ports[lane.To];
        var cycle = Problem.Ports[from].InlandTime + lane.TransitTime + Problem.Ports[to].InlandTime;
        (int, int, double)[] Moves(int duration, params int[] accounts) =>
            [
                .. accounts
                    .SelectMany(account =>
                        new[]
                        {
                            (3 * from + account, Period: period, -1.0),
                            (3 * to + account, Period: period + duration, 1.0),
                        }
                    )
                    .Where(effect => effect.Period < Periods),
            ];
        return
        [
            new(lane.TransportCost.Standard, 1, Moves(cycle, Standard)),
            new(lane.TransportCost.Foldable, 1, Moves(cycle, Foldable, Unfolded)),
            new(lane.RepositionCost.Standard, 1, Moves(lane.TransitTime, Standard)),
            new(lane.RepositionCost.Foldable, 1 / Problem.FoldRatio, Moves(lane.TransitTime, Foldable)),
            new(0, 1, []),
        ];
    }
}
