using Routing.Solving.Lp;

namespace Routing.Irp.Proof;

/// <summary>A tour by its edges for each period.</summary>
internal sealed class EdgeTours(IrpInstance instance, CertifiedProgram program, int[][] visits) : ITourSide
{
    private readonly EdgeTour[] tours =
    [
        .. visits.Select(
            (columns, period) =>
                new EdgeTour(instance.Costs, program, columns, instance.Budgets[period], instance.MinimisesCost ? 1 : 0)
        ),
    ];

    public IEnumerable<int> WholeColumns => tours.SelectMany(tour => tour.Columns);

    public bool Refine(bool hasPoint, ref double bound)
    {
        if (!hasPoint)
            return false;
        var added = false;
        foreach (var tour in tours)
            added |= tour.CutSubtours(program.Values.ToArray());
        return added;
    }

    public int[][] Tours() => Array.ConvertAll(tours, tour => tour.Tour(program.Values.ToArray()));
}
