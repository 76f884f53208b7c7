using Routing.Cvrp;
using Routing.Formats;
using Routing.Vrp;

namespace Routing.Tests.Formats;

/// <summary>Depots, customers and the day's orders in tables of their own.</summary>
public sealed class JoinedTableTests : IDisposable
{
    private const string Depots = "Depot,Latitude,Longitude,Opening hours\nNorth,52.1,0,06:00-16:00\nSouth,52,0,";
    private const string Vans = "Vehicle,Depot,Payload kg\nVan 1,North,900\nVan 2,South,900";
    private const string Orders = "Customer,Weight kg\nquay,450\nMill,300";
    private const string Customers = """
        No,Customer,Lat,Lon,Opening hours
        1,Mill,52.12,0.1,08:00-11:30
        2,Lido,52.01,0.1,07:00-10:00
        3,Quay,51.98,0.05,09:00-15:00
        """;

    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Sheets_and_files_of_their_own_give_the_problem_of_one_table()
    {
        var expected = folder.Fleet(
            """
            No,Customer,Lat,Lon,Opening hours,Weight kg
            ,North,52.1,0,06:00-16:00,
            ,South,52,0,,
            1,Mill,52.12,0.1,08:00-11:30,300
            3,Quay,51.98,0.05,09:00-15:00,450
            """,
            Vans,
            ["--speed", "45"]
        );
        string[] tables = ["--depots", folder.Write("d.csv", Depots), "--orders", folder.Write("o.csv", Orders)];
        var file = """{"version": 1, "kind": "vrp", "sites": "book.xlsx", "vehicles": "book.xlsx"}""";

        Problem[] problems =
        [
            Book(Orders),
            folder.Load(folder.Write("day.json", file), "--speed", "45"),
            folder.Fleet(Customers, Vans, ["--speed", "45", .. tables]),
        ];

        Assert.All(problems, problem => Assert.Equal(ProblemFile.ToJson(expected), ProblemFile.ToJson(problem)));
        Assert.Contains("no visit, for 1 site: 'Lido'", folder.Notes);
    }

    [Theory]
    [InlineData("No,Customer,Weight kg\n1,Quay,450\n2,Mill,300")]
    [InlineData("Order,Customer no,Weight kg\n1,3,450\n2,1,300")]
    [InlineData("Today's orders\n\nDate,Shop,Weight kg\n2026-03-04,Quay,450\n2026-03-04,Mill,300\nTotal,,750")]
    [InlineData("Order date,Delivery date,Shop,kg\n2026-03-01,2026-03-04,Quay,450\n2026-03-02,2026-03-04,Mill,300")]
    [InlineData("Kunde,Gewicht (t)\nQuay,0.4\nMill,0.3\nQuay,0.05")]
    public void Orders_find_their_customers(string orders) =>
        Assert.Equal(
            [("Mill", 300), ("Quay", 450)],
            Book(orders).Orders.Select(order => (order.Site.Id, order.Delivery.Single()))
        );

    [Fact]
    public void An_orders_own_window_wins_and_its_remarks_reach_the_driver()
    {
        var problem = Book("Customer,kg,Time slot,Ref\nMill,1,13:00-14:00,A7\nMill,2,,A8\nQuay,3,,");

        Assert.Equal([new(780, 840), new(540, 900)], problem.Orders.Select(order => order.Windows.Single()));
        Assert.Equal("A7, A8", problem.Orders[0].Details!["Ref"]);
        Assert.Contains("added up to one stop for 'Mill'", folder.Notes);
        Assert.Contains("'Time slot', that replaces its site's own", folder.Notes);
    }

    [Fact]
    public void Without_vehicles_too_only_those_who_ordered_are_visited()
    {
        var book = folder.WriteBook(
            ("Shops", "Shop,x,y\nMill,1,0\nLido,2,0\nQuay,3,0"),
            ("Warehouse", "Name,x,y\nYard,0,0"),
            ("Today", Orders)
        );

        var problem = Assert.IsType<CvrpProblem>(folder.Load(book, "--capacity", "900"));

        Assert.Equal(["Yard", "Mill", "Quay"], problem.Sites.Select(site => site.Id));
        Assert.Equal([300, 450], problem.Demand.Values!);
    }

    [Theory]
    [InlineData("Customer,kg\nMill,1\nQuai,2", "sheet 'Today', row 3, column 'Customer': no single site")]
    [InlineData("No,Customer,kg\n1,Mil,1\n2,Quai,2", "Did you mean 'Mill'?")]
    [InlineData("Customer,kg\nMill,1\nQuay,n/a", "sheet 'Today', row 3, column 'kg'")]
    [InlineData("Customer,kg,Slot\nMill,1,8-9\nQuay,1,soon", "sheet 'Today', row 3, column 'Slot'")]
    [InlineData("Customer,kg,Slot\nMill,1,08:00-09:00\nMill,1,10:00-11:00", "differs from sheet 'Today', row 2")]
    public void A_fault_is_named_on_the_sheet_that_has_it(string orders, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Book(orders)).Message);

    [Fact]
    public void Orders_in_two_tables_or_of_two_days_are_refused()
    {
        string Refusal(string sites, string orders) =>
            Assert.Throws<InputException>(() => folder.Sites(sites, "--orders", folder.Write("o.csv", orders))).Message;

        Assert.Contains("gives orders, and so does", Refusal("id,x,y,kg\nDepot,0,0,\nMill,1,0,5", "id,kg\nMill,4"));
        Assert.Contains("several days", Refusal(Customers, "Date,Shop,kg\n2026-03-04,Mill,4\n2026-03-05,Mill,4"));
    }

    private VrpProblem Book(string orders)
    {
        var book = folder.WriteBook(("Today", orders), ("Vans", Vans), ("Customers", Customers), ("Places", Depots));
        return Assert.IsType<VrpProblem>(folder.Load(book, "--speed", "45"));
    }
}
