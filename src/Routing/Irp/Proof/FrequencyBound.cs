using Routing.Solving;
using Routing.Solving.Lp;

namespace Routing.Irp.Proof;

/// <summary>
/// A bound for problems too large to prove. Averaged over the periods, a plan's tours are one fractional tour within
/// the mean budget, which visits each retailer with its frequency; and so many visits add at least their best
/// stretches.
/// </summary>
internal sealed class FrequencyBound : IProof
{
    public const int MostRetailers = 300;

    private readonly Incumbent<Solution> incumbent;
    private readonly SolveClock clock;
    private readonly CertifiedProgram program;
    private readonly EdgeTour tour;
    private bool isOver;

    /// <param name="instance">The problem.</param>
    /// <param name="incumbent">Receives the bound.</param>
    /// <param name="clock">The solve's clock.</param>
    /// <param name="wholeTour">
    /// The cost of a tour through everyone. A budget that allows it would only loosen the mean.
    /// </param>
    public FrequencyBound(IrpInstance instance, Incumbent<Solution> incumbent, SolveClock clock, double wholeTour)
    {
        this.incumbent = incumbent;
        this.clock = clock;
        program = new(instance.TermSize);
        bool IsCounted(int period) => instance.MinimisesCost || instance.Budgets[period] < wholeTour;
        double[] budgets = [.. instance.Budgets.Where((_, period) => IsCounted(period))];
        int[] frequencies = [.. Enumerable.Range(0, instance.Retailers).Select(_ => program.AddColumn(0, 1))];
        foreach (var (retailer, frequency) in frequencies.Index())
        {
            var choices = instance
                .Stretches.LeastByCount(retailer, _ => true, IsCounted)
                .Index()
                .Where(choice => double.IsFinite(choice.Item))
                .Select(choice => (Count: choice.Index, Column: program.AddColumn(0, 1, choice.Item)))
                .ToList();
            program.AddRow(1, 1, choices.Select(choice => (choice.Column, 1.0)));
            program.AddRow(
                0,
                0,
                [(frequency, -budgets.Length), .. choices.Select(choice => (choice.Column, (double)choice.Count))]
            );
        }

        tour = new(
            instance.Costs,
            program,
            frequencies,
            budgets.DefaultIfEmpty(0).Average(),
            instance.MinimisesCost ? budgets.Length : 0
        );
    }

    public long Nodes => 0;

    public long Cuts => 0;

    public long Solves { get; private set; }

    public bool Advance()
    {
        if (isOver)
            return false;
        Solves++;
        isOver = !program.Solve(() => clock.IsOver) || !tour.CutSubtours(program.Values.ToArray());
        incumbent.RaiseBound(program.Bound);
        return true;
    }

    public void Dispose() => program.Dispose();
}
