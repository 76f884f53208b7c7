using Routing.Solving.Lp;

namespace Routing.Containers;

/// <summary>
/// The linear program for demand that is known in advance: the mean, or for perfect information, what came.
/// </summary>
internal sealed class FlowProgram : IDisposable
{
    private readonly Network network;
    private readonly CertifiedProgram program = new();
    private readonly int[][] uses;
    private readonly int[][] balanceRows;
    private readonly (int Column, int Row)[] demands;
    private readonly (int Column, int Row)[] rooms;

    public FlowProgram(Network network)
    {
        this.network = network;
        uses =
        [
            .. network.Uses.Select(flow =>
                flow.Select((use, i) => program.AddColumn(0, network.Allows(i) ? double.PositiveInfinity : 0, use.Cost))
                    .ToArray()
            ),
        ];
        (int, int)[] Shares(params int[] among) =>
            [
                .. uses.Select(
                    (columns, flow) =>
                    {
                        var whole = program.AddColumn(0, 0);
                        return (
                            whole,
                            program.AddRow(
                                0,
                                0,
                                [(whole, -1), .. among.Select(use => (columns[use], network.Uses[flow][use].Room))]
                            )
                        );
                    }
                ),
            ];
        demands = Shares(Network.LoadedStandard, Network.LoadedFoldable);
        rooms = Shares(Network.EmptyStandard, Network.EmptyFoldable, Network.Spare);
        var effects = (
            from flow in network.Uses.Index()
            from use in flow.Item.Index()
            from effect in use.Item.Effects
            select (effect.Account, effect.Period, Entry: (uses[flow.Index][use.Index], effect.Amount))
        ).ToLookup(effect => (effect.Account, effect.Period), effect => effect.Entry);
        balanceRows =
        [
            .. network.Accounts.Select(
                (account, number) =>
                {
                    (int, double)[] carried = [];
                    return account
                        .Given.Select(
                            (given, period) =>
                            {
                                var above = program.AddColumn(0, double.PositiveInfinity, account.Above);
                                var below = program.AddColumn(0, double.PositiveInfinity, account.Below);
                                var row = program.AddRow(
                                    given,
                                    given,
                                    [
                                        (above, 1),
                                        (below, -1),
                                        .. carried,
                                        .. effects[(number, period)].Select(entry => (entry.Item1, -entry.Amount)),
                                    ]
                                );
                                carried = account.Accumulates ? [(above, -1), (below, 1)] : [];
                                return row;
                            }
                        )
                        .ToArray();
                }
            ),
        ];
    }

    public double Objective => program.Objective;

    public double Bound => program.Bound;

    /// <summary>Cargo that overfills its vessel still sails.</summary>
    public bool Solve(IReadOnlyList<double> demand, Func<bool>? isOver = null)
    {
        for (var flow = 0; flow < demands.Length; flow++)
        {
            var room = Math.Max(
                0,
                network.Capacity(flow) - (network.CargoOf(flow) < 0 ? 0 : demand[network.CargoOf(flow)])
            );
            program.SetBounds(demands[flow].Column, demand[flow], demand[flow]);
            program.SetBounds(rooms[flow].Column, room, room);
        }

        return program.Solve(isOver);
    }

    public double Amount(int flow, int use) => Math.Max(0, program.Values[uses[flow][use]]);

    /// <summary>What one more unit of a flow's demand, or of its vessel's room, would add to the cost.</summary>
    public double PriceOfWhole(int flow, bool isRoom) => program.Prices[(isRoom ? rooms : demands)[flow].Row];

    /// <summary>What one more unit in an account in that period alone would add.</summary>
    public double PriceOfBalance(int account, int period) =>
        program.Prices[balanceRows[account][period]]
        - (
            network.Accounts[account].Accumulates && period + 1 < network.Periods
                ? program.Prices[balanceRows[account][period + 1]]
                : 0
        );

    public void Dispose() => program.Dispose();
}
