namespace Routing.Containers;

/// <summary>Refuses a container problem that cannot be used, by the field at fault.</summary>
internal static class ContainerValidation
{
    private const int MostPeriods = 104;
    private const int MostPorts = 50;
    private const int MostLanePeriods = 20_000;
    private const long MostWeights = 12_000_000;

    public static void Validate(ContainerProblem problem)
    {
        Require.That(
            problem.Periods is >= 1 and <= MostPeriods,
            "periods",
            $"{problem.Periods} is out of range. Give 1 to {MostPeriods}."
        );
        Require.That(
            problem.FoldRatio is >= 1 and <= 100,
            "foldRatio",
            $"{problem.FoldRatio} is out of range. Give 1 to 100."
        );
        Require.That(
            Math.Abs(problem.CarryOver) <= 1,
            "carryOver",
            $"{problem.CarryOver} is not a share from -1 to 1."
        );
        Require.That(Enum.IsDefined(problem.Policy), "policy", $"{problem.Policy} is not a known policy.");
        Require.That(
            problem.Ports.Count is >= 2 and <= MostPorts,
            "ports",
            $"has {problem.Ports.Count}. Give 2 to {MostPorts}."
        );
        Require.That(problem.Lanes.Count > 0, "lanes", $"is empty. Give at least one.");
        Require.AtMost(
            (long)problem.Lanes.Count * problem.Periods,
            MostLanePeriods,
            "lanes × periods",
            "lanes",
            "Plan fewer periods at a time."
        );
        var ports = new HashSet<string>();
        foreach (var (i, port) in problem.Ports.Index())
        {
            var place = $"ports[{i}]";
            Require.That(
                port.Id.Trim().Length > 0 && port.Id.Length <= Limits.IdLength && ports.Add(port.Id),
                $"{place}.id",
                $"{Names.Quote(port.Id)} is empty, too long or repeated. Give each port its own name."
            );
            Require.That(
                port.InlandTime is >= 0 and <= 1000,
                $"{place}.inlandTime",
                $"{port.InlandTime} is out of range. Give 0 to 1000 periods."
            );
            Pairs(
                place,
                ("holdingCost", port.HoldingCost),
                ("shortageCost", port.ShortageCost),
                ("initialStock", port.InitialStock)
            );
            Require.NonNegative(port.FoldCost, $"{place}.foldCost");
            Require.NonNegative(port.UnfoldCost, $"{place}.unfoldCost");
        }

        var names = new HashSet<string>();
        foreach (var (i, lane) in problem.Lanes.Index())
        {
            Known(ports, lane.From, $"lanes[{i}].from");
            Known(ports, lane.To, $"lanes[{i}].to");
            Require.That(
                lane.From != lane.To && names.Add(lane.Name),
                $"lanes[{i}]",
                $"{Names.Quote(lane.Name)} is repeated, or goes nowhere. Remove it."
            );
            ValidateLane(problem, lane, $"lanes[{i}]");
        }

        foreach (var (i, arrival) in problem.InTransit.Index())
        {
            Known(ports, arrival.To, $"inTransit[{i}].to");
            Require.That(
                arrival.Period >= 1,
                $"inTransit[{i}].period",
                $"{arrival.Period} is not a period. Count from 1."
            );
            Require.NonNegative(arrival.Standard, $"inTransit[{i}].standard");
            Require.NonNegative(arrival.Foldable, $"inTransit[{i}].foldable");
        }

        var perSurprise =
            5L * (problem.Policy == ContainerPolicy.Full ? problem.Lanes.Count : 1) + 9 * problem.Ports.Count;
        Require.AtMost(
            problem.IsUncertain ? perSurprise * problem.Lanes.Count * problem.Periods * problem.Periods / 2 : 0,
            MostWeights,
            "weights in the rules and stocks",
            "policy",
            "Use a simpler policy, or plan fewer periods at a time."
        );
    }

    private static void ValidateLane(ContainerProblem problem, Lane lane, string place)
    {
        Require.That(
            lane.TransitTime is >= 0 and <= 1000,
            $"{place}.transitTime",
            $"{lane.TransitTime} is out of range. Give 0 to 1000 periods."
        );
        Pairs(place, ("transportCost", lane.TransportCost), ("repositionCost", lane.RepositionCost));
        foreach (
            var (field, series) in new[]
            {
                ("demand", lane.Demand),
                ("spread", lane.Spread),
                ("capacity", lane.Capacity),
            }
        )
            PeriodSeries.Validate(series, problem.Periods, $"{place}.{field}");

        // A variance is a square, so the limit on the size of a number applies to its root.
        var deviations = lane.Variance?.Select(variance => variance > 0 ? Math.Sqrt(variance) : variance);
        PeriodSeries.Validate([.. deviations ?? [0]], problem.Periods, $"{place}.variance");
        var inland = problem.Ports.First(port => port.Id == lane.From).InlandTime;
        var earlier = 0.0;
        var name = Names.Quote(lane.Name);
        for (var period = 0; period < problem.Periods; earlier += lane.Spread.InPeriod(period++))
        {
            var mean = lane.Demand.InPeriod(period);
            var spread = lane.Spread.InPeriod(period);
            var swing = problem.IsUncertain ? spread + Math.Abs(problem.CarryOver) * earlier : 0;
            Require.That(
                lane.Variance?.InPeriod(period) is not { } variance
                    || (variance <= spread * spread * (1 + 1e-12) && (variance > 0 || spread == 0)),
                $"{place}.variance",
                $"must be above 0 and at most the squared spread, {spread * spread:G6}, in period {period + 1}."
            );
            Require.That(
                swing <= mean * (1 + 1e-12),
                $"{place}.spread",
                $"demand on {name} could fall to {mean - swing:G6} in period {period + 1}, "
                    + $"with what is carried over. Lower 'spread' or 'carryOver'."
            );
            if (
                period + inland < problem.Periods
                && lane.Capacity.InPeriod(period + inland) is var capacity
                && mean + swing > capacity * (1 + 1e-12)
            )
            {
                throw new InputException(
                    $"{place}.capacity",
                    Invariant($"demand on {name} can reach {mean + swing:G6} in period {period + 1}, ")
                        + Invariant($"but its vessel in period {period + inland + 1} takes {capacity}. ")
                        + "Raise the capacity, or lower the demand or its spread."
                );
            }
        }
    }

    private static void Known(HashSet<string> ports, string id, string place)
    {
        if (!ports.Contains(id))
            throw new InputException(
                place,
                $"{Names.Quote(id)} is not among the ports. Did you mean {Names.Quote(Names.Nearest(id, ports))}?"
            );
    }

    private static void Pairs(string place, params (string Name, ByType Pair)[] pairs)
    {
        foreach (var (name, pair) in pairs)
        {
            Require.NonNegative(pair.Standard, $"{place}.{name}.standard");
            Require.NonNegative(pair.Foldable, $"{place}.{name}.foldable");
        }
    }
}
