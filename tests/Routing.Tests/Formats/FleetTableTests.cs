using Routing.Cvrp;
using Routing.Formats;
using Routing.Vrp;

namespace Routing.Tests.Formats;

public sealed class FleetTableTests : IDisposable
{
    private const string Shops = """
        Shop,Type,Lat,Lon,Opens,Closes,Weight kg,Pallets,Account
        North,Depot,52.1,0,06:00,16:00,,,
        South,Depot,52,0,06:00,16:00,,,
        Mill,Shop,52.12,0.1,08:00,11:30,300,1,41
        Lido,Shop,52.01,0.1,07:00,10:00,0,0,42
        Quay,Shop,51.98,0.05,09:00,15:00,450,1.5,43
        """;

    private const string Vans = """
        Vehicle,Depot,Pallets,Payload (t),Shift start,Shift hours,Cost per day,Cost per km
        Van 1,north,4,1.5,06:00,9,90,0.35
        Van 2,South,10,2.5,07:30,8,140,0.55
        """;

    private const string Past = """
        Date,Shop,Weight kg
        2026-03-02,Mill,200
        2026-03-02,Quay,300
        2026-03-03,Mill,250
        2026-03-03,Quay,350
        """;

    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Sites_and_vehicles_make_a_fleet()
    {
        var problem = folder.Fleet(Shops, Vans, "--speed", "45");

        Assert.Equal(["North", "South"], problem.Depots.Select(depot => depot.Site.Id));
        Assert.Equal(["Mill", "Quay"], problem.Orders.Select(order => order.Site.Id));
        Assert.Equal(["Pallets", "Payload (t)"], problem.Loads.Select(load => load.Name));
        Assert.Equal([1.5, 0.45], problem.Orders[1].Delivery);
        Assert.Equal("43", problem.Orders[1].Details!["Account"]);
        var van = problem.Vehicles[0];
        Assert.Equal(("North", 90, 0.35, 0.75), (van.Start, van.FixedCost, van.DistanceCost, van.Speed));
        Assert.Equal(new() { Start = 360, End = 900 }, van.Shift);
        Assert.Contains("No order, so no visit, for 1 site: 'Lido'", folder.Notes);
    }

    [Fact]
    public void A_workbook_gives_the_problem_that_its_sheets_give_as_files()
    {
        var apart = folder.Fleet(Shops, Vans, "--speed", "45", "--history", folder.Write("past.csv", Past));
        var book = folder.WriteBook(
            ("A", Past),
            ("B", "Our vans\n\n" + Vans),
            ("C", Shops),
            ("D", "Driver,Phone\nAl,12")
        );

        var together = folder.Load(book, "--speed", "45");

        Assert.Equal(ProblemFile.ToJson(apart), ProblemFile.ToJson(together));
        Assert.Contains("the history in sheet 'A' was not used", folder.Notes);
        Assert.Contains("these sheets were not used: 'D'", folder.Notes);
    }

    [Fact]
    public void A_workbook_without_orders_is_planned_from_its_history()
    {
        const string Sites = "Shop,x,y\nDepot,0,0\nMill,1,0\nQuay,0,1";

        var plain = folder.Load(folder.WriteBook(("Sales", Past), ("Shops", Sites)), "--capacity", "900");
        var fleet = folder.Load(
            folder.WriteBook(("Sales", Past), ("Shops", Sites), ("Fleet", "Name,Payload kg\nVan,900"))
        );

        Assert.Equal([225, 325], Assert.IsType<CvrpProblem>(plain).Demand.Scenarios!.Single().Mean!);
        Assert.Equal([225, 325], Assert.IsType<VrpProblem>(fleet).Loads.Single().Deliveries!.Scenarios!.Single().Mean!);
    }

    [Fact]
    public void Two_sheets_of_vehicles_need_a_choice()
    {
        var book = folder.WriteBook(("Shops", Shops), ("Summer", Vans), ("Winter", Vans.Replace("Van ", "Truck ")));

        Assert.Contains("'Summer', 'Winter'", Assert.Throws<InputException>(() => folder.Load(book)).Message);
        Assert.Equal("Truck 1", ((VrpProblem)folder.Load(book, "--speed", "45", "--ignore", "summer")).Vehicles[0].Id);
    }

    [Fact]
    public void A_problem_file_may_name_the_tables()
    {
        var expected = folder.Fleet(Shops, Vans, "--speed", "45", "--ignore", "Account") with { Balance = 2 };
        folder.WriteBook(("Shops", Shops), ("Vans", Vans));
        var file = folder.Write(
            "day.json",
            """
            {"version": 1, "kind": "vrp", "sites": "book.xlsx", "vehicles": "book.xlsx", "balance": 2,
             "tables": {"ignore": ["Account"]}}
            """
        );

        Assert.Equal(ProblemFile.ToJson(expected), ProblemFile.ToJson(folder.Load(file, "--speed", "45")));
    }

    [Fact]
    public void Headings_in_another_language_give_the_same_fleet()
    {
        static string Headed(string header, string table) => header + table[table.IndexOf('\n')..];
        var english = folder.Fleet(Shops, Vans, "--speed", "45", "--ignore", "Account");

        var german = folder.Fleet(
            Headed("Kunde,Typ,Breitengrad,Längengrad,Von,Bis,Gewicht (kg),Paletten,Konto", Shops),
            Headed("Fahrzeug,Lager,Paletten,Nutzlast t,Schichtbeginn,Schichtdauer,Fixkosten,Kosten pro km", Vans),
            ["--speed", "45", "--ignore", "Konto"]
        );

        Assert.Equal(ProblemFile.ToJson(english), ProblemFile.ToJson(german with { Loads = english.Loads }));
    }

    [Fact]
    public void Every_rule_that_fits_in_a_cell_is_read()
    {
        const string Continued = "\\\n";
        var tables = folder.Fleet(
            """
            id|x|y|kg|pickup kg|shipped from|setup|service|service truck|release|prize|required|priority|\
            one of|needs|vehicles
            Yard|0|0|||||20||||||||
            Dock|9|9|||||||||||||
            Mill|1|0|5|2||3|10|15|07:00|40|yes|7||Tail Lift|truck
            Farm|2|0||4|||||||||||
            Shop|3|0|||farm||||||||||
            Home|4|0|1|||||||||| Smith||
            Work|5|0|1|||||||||| Smith||Bike
            """.Replace(Continued, ""),
            """
            id|type|count|use all|kg|initial load|start|end|open end|reloads|max reloads|fixed cost|\
            cost per mile|cost per hour|driving cost per min|service cost (h)|speed|shift|latest start|\
            shift length|overtime cost per hour|max overtime (min)|break|break window|break kg|max km|\
            max driving hours|max stops|min stops|skills
            Big|truck|2|yes|90|10|Yard|Dock||Yard, Dock|1|£50|1.609344|30|0.25|6|30|06:00-18:00|08:00|8:00|\
            12|90|45|11:00-13:00|70|200|4.5|9|2|tail lift
            Bike||any||9||Dock||yes||||0||||15|||||||||||||
            """.Replace(Continued, "")
        );

        var json = ProblemFile.Parse(
            """
            {"version": 1, "kind": "vrp", "clock": true, "distanceUnit": "km", "loads": [{"name": "kg"}],
             "depots": [{"id": "Yard", "x": 0, "y": 0, "service": 20}, {"id": "Dock", "x": 9, "y": 9}],
             "sites": [
               {"id": "Mill", "x": 1, "y": 0, "delivery": 5, "pickup": 2, "setup": 3, "service": 10, "release": 420,
                "serviceByType": {"truck": 15}, "prize": 40, "required": true, "priority": 7,
                "skills": "tail lift", "vehicles": "Big"},
               {"id": "Farm", "x": 2, "y": 0, "pickup": 4},
               {"id": "Shop", "x": 3, "y": 0, "shippedFrom": "Farm"},
               {"id": "Home", "x": 4, "y": 0, "delivery": 1, "group": "Smith"},
               {"id": "Work", "x": 5, "y": 0, "delivery": 1, "group": "Smith", "vehicles": "Bike"}],
             "vehicles": [
               {"id": "Big", "type": "truck", "count": 2, "useAll": true, "capacity": 90, "initialLoad": 10,
                "start": "Yard", "end": "Dock", "reloads": ["Yard", "Dock"], "maxReloads": 1, "fixedCost": 50,
                "timeCost": 0.5, "drivingCost": 0.25, "serviceCost": 0.1, "speed": 0.5,
                "shift": {"start": 360, "end": 1080, "latestStart": 480, "length": 480, "overtimeCost": 0.2,
                          "maxOvertime": 90},
                "breaks": [{"duration": 45, "windows": [660, 780], "maxLoad": 70}],
                "maxDistance": 200, "maxDrivingTime": 270, "maxStops": 9, "minStops": 2, "skills": "tail lift"},
               {"id": "Bike", "count": "any", "capacity": 9, "start": "Dock", "openEnd": true, "distanceCost": 0,
                "speed": 0.25}]}
            """
        );
        Assert.Equal(ProblemFile.ToJson(json), ProblemFile.ToJson(tables));
    }

    [Theory]
    [InlineData("van,kg,pallets\nA,900,4", "at which of 'North', 'South' 'A' starts")]
    [InlineData("van,depot,kg\nA,Nroth,900", "line 2, column 'depot': 'Nroth' is not among the depots")]
    [InlineData("van,depot,kg\nA,North,900\nA,North,900", "'A' is also on line 2")]
    [InlineData("van,depot,kg\nA,North,900\nB,North,", "line 3, column 'kg': is empty")]
    [InlineData("van,depot,capacity\nA,North,900", "--column 'demand=Weight kg' --column capacity=capacity")]
    [InlineData("van,depot,K1\nA,North,900", "--column")]
    [InlineData("van,depot,kg,time cost\nA,North,900,3", "per hour or per minute")]
    [InlineData("van,depot,kg,shift\nA,North,900,17:00-19:00", "vehicle 'A', shift: leaves no time to start")]
    public void Faulty_vehicles_are_refused(string vehicles, string fault) =>
        Assert.Contains(
            fault,
            Assert.Throws<InputException>(() => folder.Fleet(Shops, vehicles, "--speed", "45")).Message
        );

    [Fact]
    public void The_user_may_pair_amounts_with_capacities()
    {
        var problem = folder.Fleet(
            "id,x,y,A,B\nDepot,0,0,,\nMill,1,0,1,2",
            "van,P,Q\nVan,20,10",
            ["--column", "demand=A", "--column", "demand=B", "--column", "capacity=Q", "--column", "capacity=P"]
        );

        Assert.Equal([1, 2], problem.Orders[0].Delivery);
        Assert.Equal([10, 20], problem.Vehicles[0].Capacity);
    }

    [Fact]
    public void Compartments_are_paired_by_their_goods()
    {
        var problem = folder.Fleet(
            "id,x,y,Frozen kg,Dry kg,Pallets\nDepot,0,0,,,\nMill,1,0,1,2,3",
            "van,Capacity dry (kg),Capacity frozen (kg),Available\nVan,20,10,yes\nOld,9,9,no"
        );

        Assert.Equal([2, 1], problem.Orders[0].Delivery);
        Assert.Equal("Van", Assert.Single(problem.Vehicles).Id);
        Assert.Contains(
            "'Pallets'",
            folder.Notes.Split('\n').Single(note => note.Contains("No vehicle has a capacity"))
        );
    }

    [Fact]
    public void The_example_workbook_is_its_two_files_and_serves_everyone()
    {
        var vehicles = Repository.Path("examples/laundry/vehicles.csv");
        var apart = folder.Load(Repository.Path("examples/laundry/customers.csv"), "--fleet", vehicles);

        var problem = Assert.IsType<VrpProblem>(folder.Load(Repository.Path("examples/laundry.xlsx")));
        var result = problem.Solve(new() { Threads = 1, Iterations = 500 });

        Assert.Equal(ProblemFile.ToJson(apart), ProblemFile.ToJson(problem));
        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.Equal(21, result.Routes.Sum(route => route.Stops.Count));
    }
}
