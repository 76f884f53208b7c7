using System.Numerics.Tensors;

namespace Routing.Containers;

/// <summary>Scores rules from the accounts themselves, and holds each against the whole range of demand.</summary>
internal sealed class FlowChecker(Network network)
{
    private const int MostFaults = 20;

    /// <summary>A limit may be passed by this share of the quantities that it concerns.</summary>
    private const double Rounding = 1e-7;

    private static readonly string[] Breaches =
    [
        "foldables can outnumber the cargo",
        "the loaded foldables can be fewer than none",
        "the empty standard containers can be fewer than none",
        "the empty foldables can be fewer than none",
        "the vessel can be overfilled",
    ];

    public FlowCheck Check(FlowPlan plan)
    {
        var rules = new FlowRules(network, plan);
        var faults = new List<string>();
        var cost = 0.0;
        var balances = Array.ConvertAll(network.Accounts, account =>
            account
                .Given.Select((given, period) => (double[])[given, .. new double[network.Length(period) - 1]])
                .ToArray()
        );
        for (var flow = 0; flow < network.Uses.Length; flow++)
        {
            var vectors = rules.Vectors(flow);
            foreach (var (use, vector) in network.Uses[flow].Zip(vectors))
            {
                cost += use.Cost * vector[0];
                foreach (var (account, period, amount) in use.Effects)
                    TensorPrimitives.MultiplyAdd(
                        vector,
                        amount,
                        balances[account][period].AsSpan(0, vector.Length),
                        balances[account][period]
                    );
            }

            faults.AddRange(
                Faults(flow, vectors)
                    .Select(fault =>
                        $"On {Names.Quote(network.Problem.Lanes[flow % network.Lanes].Name)} "
                        + $"in period {flow / network.Lanes + 1}, {fault}."
                    )
            );
        }

        foreach (var (account, balance) in network.Accounts.Zip(balances))
        {
            for (var period = 0; period < balance.Length; period++)
            {
                if (account.Accumulates && period > 0)
                    TensorPrimitives.Add(
                        balance[period - 1],
                        balance[period].AsSpan(0, balance[period - 1].Length),
                        balance[period]
                    );
                cost += MeanSize.Cost(account, balance[period], network.Variances);
            }
        }

        return new(plan) { Objective = cost, Faults = [.. faults.Take(MostFaults)] };
    }

    private IEnumerable<string> Faults(int flow, double[][] vectors)
    {
        // A vessel without a real limit must not excuse a fault in its cargo.
        var grace = Rounding * (network.UsualSizes.Quantity + network.MeanDemand(flow));
        foreach (var (use, vector) in vectors.Index())
        {
            var size = use == Network.Spare ? network.Capacity(flow) : Math.Abs(vector[0]);
            if (vector.Skip(1).Sum(Math.Abs) > vector[0] + grace + Rounding * size)
                yield return Breaches[use];
        }

        if (vectors.Where((_, use) => !network.Allows(use)).Any(vector => vector[0] > grace))
            yield return "foldables are used, and there are none";
        if (
            network.Problem.Policy == ContainerPolicy.Lane
            && vectors.Any(vector =>
                vector.Skip(1).Where((_, k) => (k - flow) % network.Lanes != 0).Any(weight => weight != 0)
            )
        )
            yield return "a rule looks at another lane's demand";
    }
}
