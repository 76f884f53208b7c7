using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Routing.Vrp;

/// <summary>
/// Numbers a problem's sites as the model does: the first depot, the orders, the other depots, and an open end if some
/// vehicle has one.
/// </summary>
internal sealed class SiteNumbers
{
    /// <summary>No valid id is empty.</summary>
    private const string OpenEndId = "";

    private readonly VrpProblem problem;
    private readonly Dictionary<string, int> numbers;

    public SiteNumbers(VrpProblem problem)
    {
        this.problem = problem;
        if (problem.Vehicles.Any(vehicle => vehicle.OpenStart || vehicle.OpenEnd))
            OpenEnd = problem.Depots.Count + problem.Orders.Count;
        All = Tabulate(order => order.Site, depot => depot.Site, problem.Depots[0].Site with { Id = OpenEndId });
        numbers = All.Numbers();
        numbers.Remove(OpenEndId);
        var locations = Tabulate(order => order.Location, depot => depot.Location, atOpenEnd: 0);
        Rows = [.. locations.Select((location, site) => location ?? PositionOf(site))];
    }

    public Site[] All { get; }

    /// <summary>The site at which a route starts or ends when it has no depot there; null if none does.</summary>
    public int? OpenEnd { get; }

    /// <summary>Each site's row and column in the problem's matrices.</summary>
    public int[] Rows { get; }

    /// <summary>Null for an unknown id.</summary>
    public int? NumberOf(string id) => numbers.TryGetValue(id, out var number) ? number : null;

    public int StartOf(Vehicle vehicle) => vehicle.OpenStart ? OpenEnd!.Value : DepotOf(vehicle.Start);

    public int EndOf(Vehicle vehicle) => vehicle.OpenEnd ? OpenEnd!.Value : DepotOf(vehicle.End ?? vehicle.Start);

    /// <summary>A number for each site that depends on its id alone, and not on which others there are.</summary>
    public int[] HashesOfIds() =>
        Array.ConvertAll(All, site =>
            BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(site.Id)))
        );

    /// <summary>A value for each site, by its number.</summary>
    public T[] Tabulate<T>(Func<Order, T> atOrder, Func<Depot, T> atDepot, T atOpenEnd) =>
        [
            atDepot(problem.Depots[0]),
            .. problem.Orders.Select(atOrder),
            .. problem.Depots.Skip(1).Select(atDepot),
            .. Enumerable.Repeat(atOpenEnd, OpenEnd is null ? 0 : 1),
        ];

    private int DepotOf(string? id) => id is null ? 0 : numbers[id];

    /// <summary>A site's position when the depots are listed first.</summary>
    private int PositionOf(int site) =>
        site == 0 ? 0
        : site <= problem.Orders.Count ? problem.Depots.Count + site - 1
        : site - problem.Orders.Count;
}
