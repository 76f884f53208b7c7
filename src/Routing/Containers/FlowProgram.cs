using Routing.Solving.Lp;

namespace Routing.Containers;

/// <summary>
/// The linear program for demand that is known in advance: the mean, or for perfect information, what came. The
/// engine's tolerances are absolute, so it is given quantities and costs in units that suit the problem.
/// </summary>
internal sealed class FlowProgram : IDisposable
{
    /// <summary>A usual quantity or price is about this many units, which leaves room for far smaller ones.</summary>
    private const double UsualUnits = 64;

    private readonly Network network;
    private readonly double quantityUnit;
    private readonly double priceUnit;
    private readonly CertifiedProgram program = new();
    private readonly int[][] uses;
    private readonly int[][] balanceRows;
    private readonly (int Column, int Row)[] demands;
    private readonly (int Column, int Row)[] rooms;

    public FlowProgram(Network network)
    {
        this.network = network;
        quantityUnit = UnitFor(network.UsualSizes.Quantity);
        priceUnit = UnitFor(network.UsualSizes.Price);
        uses =
        [
            .. network.Uses.Select(flow =>
                flow.Select(
                        (use, i) =>
                            program.AddColumn(0, network.Allows(i) ? double.PositiveInfinity : 0, use.Cost / priceUnit)
                    )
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
                                var above = program.AddColumn(0, double.PositiveInfinity, account.Above / priceUnit);
                                var below = program.AddColumn(0, double.PositiveInfinity, account.Below / priceUnit);
                                var row = program.AddRow(
                                    given / quantityUnit,
                                    given / quantityUnit,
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

    public double Objective => program.Objective * quantityUnit * priceUnit;

    public double Bound => program.Bound * quantityUnit * priceUnit;

    /// <summary>Cargo that overfills its vessel still sails.</summary>
    public bool Solve(IReadOnlyList<double> demand, Func<bool>? isOver = null)
    {
        for (var flow = 0; flow < demands.Length; flow++)
        {
            var room = Math.Max(
                0,
                network.Capacity(flow) - (network.CargoOf(flow) < 0 ? 0 : demand[network.CargoOf(flow)])
            );
            program.SetBounds(demands[flow].Column, demand[flow] / quantityUnit, demand[flow] / quantityUnit);
            program.SetBounds(rooms[flow].Column, room / quantityUnit, room / quantityUnit);
        }

        return program.Solve(isOver);
    }

    public double Amount(int flow, int use) => quantityUnit * Math.Max(0, program.Values[uses[flow][use]]);

    /// <summary>What one more unit of a flow's demand, or of its vessel's room, would add to the cost.</summary>
    public double PriceOfWhole(int flow, bool isRoom) => PriceOf((isRoom ? rooms : demands)[flow].Row);

    /// <summary>What one more unit in an account in that period alone would add.</summary>
    public double PriceOfBalance(int account, int period) =>
        PriceOf(balanceRows[account][period])
        - (
            network.Accounts[account].Accumulates && period + 1 < network.Periods
                ? PriceOf(balanceRows[account][period + 1])
                : 0
        );

    public void Dispose() => program.Dispose();

    /// <summary>A power of 2, so that converting rounds nothing.</summary>
    private static double UnitFor(double usual) => Math.ScaleB(1, Math.ILogB(usual / UsualUnits));

    private double PriceOf(int row) => priceUnit * program.Prices[row];
}
