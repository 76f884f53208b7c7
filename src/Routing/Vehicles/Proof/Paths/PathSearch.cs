using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Proof.Paths;

/// <summary>
/// The exact search over paths, a layer of labels at a time. The first passes keep only the best labels of each layer,
/// in an ever wider beam, which finds good plans early. The last pass keeps all. When a layer outgrows its memory, the
/// labels not yet extended wait on a stack.
/// </summary>
internal sealed class PathSearch : IProof
{
    /// <summary>A set of sites, the depot included, must fit 128 bits.</summary>
    private const int MostCustomers = 127;

    // The width of the first beam, and the factor from one pass to the next.
    private const int FirstWidth = 32;
    private const int WidthGrowth = 4;
    private const int LabelsPerStep = 64;

    /// <summary>With several vehicles, longer lists of customers get the root's bound and no search.</summary>
    private const int MostCustomersOfFleet = 30;

    // The memory of a layer. A label takes a fixed part, and a start time for each sampled day.
    private const double LayerBytes = 300e6;
    private const int LabelBytes = 300;
    private const double MostWaitingLabels = 3e6;

    /// <summary>The bounds need shortest paths for each day, which take sites³ × days steps.</summary>
    private const double MostShortcutWork = 3e9;

    /// <summary>That work cannot be stopped, so it is begun only if this pace would end it in time.</summary>
    private const double ShortcutWorkPerSecond = 3e8;

    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SolveClock clock;
    private readonly PathExtension extension;
    private readonly Stack<(List<PathLabel> Labels, double Bound)> waiting = [];
    private readonly int room;
    private List<PathLabel> layer = [];
    private int next;
    private int width;
    private bool isOver;

    /// <param name="instance">The problem.</param>
    /// <param name="incumbent">Receives plans and bounds.</param>
    /// <param name="clock">The solve's clock.</param>
    /// <param name="mostLabels">A layer's room; by default, what the memory allows.</param>
    public PathSearch(
        VrptwInstance instance,
        Incumbent<VehicleRoute[]> incumbent,
        SolveClock clock,
        int? mostLabels = null
    )
    {
        this.incumbent = incumbent;
        this.clock = clock;
        extension = new(instance, incumbent, () => clock.IsOver);
        var bytesPerLabel = sizeof(double) * instance.Times.Days + LabelBytes;
        room = mostLabels ?? (int)Math.Min(LayerBytes / bytesPerLabel, MostWaitingLabels / instance.Customers);
        isOver = !Searches(instance);
        StartPass(FirstWidth);
        incumbent.RaiseBound(layer[0].Bound);
    }

    public long Nodes { get; private set; }

    public long Cuts => 0;

    public long Solves { get; private set; }

    /// <summary>Whether the problem is small enough to get a bound at all, in the time that is left.</summary>
    public static bool Bounds(VrptwInstance instance, SolveClock clock) =>
        instance.Customers <= MostCustomers
        && Math.Pow(instance.Times.Sites, 3) * instance.Times.Days
            <= Math.Min(MostShortcutWork, ShortcutWorkPerSecond * clock.SecondsLeft);

    /// <summary>False where the first bound is all that it gives.</summary>
    public static bool Searches(VrptwInstance instance) =>
        instance.MostVehicles == 1 || instance.Customers <= MostCustomersOfFleet;

    public bool Advance()
    {
        if (isOver)
            return false;
        Solves++;
        var end = Math.Min(layer.Count, next + LabelsPerStep);
        while (next < end && extension.Layer.Count < room && !clock.IsOver)
        {
            extension.Extend(layer[next]);
            next++;
            Nodes++;
        }

        if (next == layer.Count || extension.Layer.Count >= room)
            StartNextLayer();
        return true;
    }

    public void Dispose() { }

    private static double Least(IEnumerable<PathLabel> labels) =>
        labels.Select(label => label.Bound).Append(double.PositiveInfinity).Min();

    private void StartPass(int beam)
    {
        width = beam <= room / WidthGrowth ? beam : int.MaxValue;
        layer = [extension.Root()];
        next = 0;
        extension.LeastDropped = double.PositiveInfinity;
    }

    private void StartNextLayer()
    {
        var rest = layer[next..];
        rest.ForEach(width == int.MaxValue ? extension.Release : extension.Drop);
        if (width == int.MaxValue && rest.Count > 0)
            waiting.Push((rest, Least(rest)));
        layer = extension.Layer.TakeInOrder();
        next = 0;
        if (layer.Count > width)
        {
            layer[width..].ForEach(extension.Drop);
            layer = layer[..width];
        }

        if (layer.Count == 0 && waiting.TryPop(out var earlier))
            layer = earlier.Labels;
        incumbent.RaiseBound(
            waiting.Select(batch => batch.Bound).Append(Least(layer)).Append(extension.LeastDropped).Min()
        );
        isOver = layer.Count == 0 && width == int.MaxValue;
        if (layer.Count == 0 && !isOver)
            StartPass(WidthGrowth * width);
    }
}
