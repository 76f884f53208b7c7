using Routing.Cvrp;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Tests.Formats;

public sealed class SiteColumnTests : IDisposable
{
    private const double Diagonal = 14.142135623730951;
    private const string Loaded = "id,x,y,demand\nDepot,0,0,0\nMill,10,0,6\nLido,10,10,6\nQuay,0,10,0";

    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("earliest,deadline")]
    [InlineData("Open_From,Open_Until")]
    [InlineData("TWSTART,TWEND")]
    [InlineData("readyTime,dueTime")]
    [InlineData("Time window start,Time window end")]
    [InlineData("Zeitfenster von,Zeitfenster bis")]
    [InlineData("OEFFNET,SCHLIESST")]
    [InlineData("Heure d'ouverture,Heure de fermeture")]
    [InlineData("Hora de apertura,Hora de cierre")]
    [InlineData("Inizio finestra,Fine finestra")]
    [InlineData("Venster van,Venster tot")]
    [InlineData("Okno od,Okno do")]
    [InlineData("start,end")]
    [InlineData("tw_early,tw_late")]
    [InlineData("Earliest arrival time,Latest arrival time")]
    public void Windows_are_kept_under_any_usual_heading(string headings) =>
        AssertCost(20 + 2 * Diagonal, Square(headings));

    [Theory]
    [InlineData("service_time_min")]
    [InlineData("SERVICEMINUTES")]
    [InlineData("Unloading time [min]")]
    [InlineData("Entladezeit")]
    [InlineData("Temps de service")]
    public void Service_is_kept_under_any_usual_heading(string heading) =>
        AssertCost(40 + Diagonal, Square($"tw_start,tw_end,{heading}", "0,10,30", "34,100,0", "24,25,0"));

    [Theory]
    [InlineData("earliest,deadline,earliest2,deadline2")]
    [InlineData("Opens 1,Closes 1,Opens 2,Closes 2")]
    [InlineData("open,close,open,close")]
    public void A_second_window_is_kept(string headings) =>
        AssertCost(20 + 2 * Diagonal, Square(headings, "0,10,,", "0,5,34,100", "24,25,,"));

    [Fact]
    public void The_user_may_explain_headings() =>
        AssertCost(20 + 2 * Diagonal, Square("K1,K2"), "--column", "earliest=K1", "--column", "Deadline=k2");

    [Fact]
    public void The_notes_start_with_the_reading_and_name_unused_columns()
    {
        Load(Square("K1,Dead lin"));

        Assert.Matches("^Read 4 sites from .*: 'id' as id, 'x' as x, 'y' as y, 'demand' as demand.\n", folder.Notes);
        Assert.Contains("'K1' (--column ROLE=K1), 'Dead lin' (--column 'deadline=Dead lin')", folder.Notes);
    }

    [Fact]
    public void An_ignored_column_is_neither_used_nor_named()
    {
        Assert.IsType<CvrpProblem>(Load(Square("opens,closes"), "--ignore", "OPENS", "--ignore", "closes"));
        Assert.DoesNotContain("opens", folder.Notes);
    }

    [Theory]
    [InlineData("demand_kg")]
    [InlineData("Weight (kg)")]
    [InlineData("DEMANDKG")]
    [InlineData("Order qty")]
    [InlineData("No. of pallets")]
    [InlineData("Volume m³")]
    [InlineData("Liefermenge")]
    [InlineData("Quantité")]
    [InlineData("demand (kg/day)")]
    public void Orders_are_found_under_any_usual_heading(string heading) =>
        AssertCost(40 + Diagonal, Loaded.Replace("demand", heading));

    [Theory]
    [InlineData("Order no", "4711")]
    [InlineData("Price per kg", "2")]
    [InlineData("Delivery zone", "3")]
    [InlineData("Due", "2026-03-04")]
    [InlineData("Open", "yes")]
    [InlineData("Group", "North")]
    [InlineData("Start", "2019")]
    public void A_column_that_only_sounds_like_a_rule_is_named_and_not_used(string heading, string cell)
    {
        var problem = Assert.IsType<CvrpProblem>(Load($"id,x,y,kg,{heading}\nDepot,0,0,0,\nMill,1,0,6,{cell}"));

        Assert.Equal([6], problem.Demand.Values!);
        Assert.Contains($"'{heading}' (--column", folder.Notes);
    }

    [Theory]
    [InlineData("is_depot", "0", "1")]
    [InlineData("Depot?", "", "x")]
    [InlineData("Lager", "nein", "ja")]
    [InlineData("kind", "C", "D")]
    [InlineData("type", "Store", "Warehouse")]
    [InlineData("Location type", "shop", "Distribution centre")]
    [InlineData("Catégorie", "Client", "Dépôt")]
    public void A_marked_row_is_the_depot(string heading, string customer, string depot) =>
        AssertCost(
            20 + 2 * Diagonal,
            $"id,x,y,demand,{heading}\nMill,10,0,6,{customer}\nLido,10,10,6,{customer}\nYard,0,0,0,{depot}"
        );

    [Theory]
    [InlineData("id,x,y,demand,type\nWest,0,0,0,depot\nEast,100,0,0,depot\nMill,0,10,1,shop\nLido,100,10,1,shop")]
    [InlineData("id,x,y,demand\nWest depot,0,0,\nEast depot,100,0,\nMill,0,10,1\nLido,100,10,1")]
    public void Each_of_two_depots_sends_its_own_vehicles(string sites) => AssertCost(40, sites);

    [Fact]
    public void A_warehouse_with_an_order_is_a_customer()
    {
        var problem = Load("id,x,y,demand,type\nYard,0,0,0,depot\nMill,3,4,1,warehouse");

        Assert.Equal([1], Assert.IsType<CvrpProblem>(problem).Demand.Values!);
    }

    [Fact]
    public void Short_rows_end_in_empty_cells()
    {
        AssertCost(20 + 2 * Diagonal, "id,x,y,demand,remark\nDepot,0,0\nMill,10,0,6,ring first\nLido,10,10,6");
        Assert.Contains("line 2 and 1 more row", folder.Notes);
    }

    [Fact]
    public void Sites_with_no_order_may_be_skipped() => AssertCost(20 + 2 * Diagonal, Loaded, "--skip-empty", "");

    [Theory]
    [InlineData(Loaded, "'Quay'. --skip-empty")]
    [InlineData("id,x,y,demand\nMill,10,0,7\nLido,10,10,6", "'Mill' is taken for a depot, so its 'demand' of '7'")]
    [InlineData("id,lat,lon,kg\nDepot,52,4,0\nMill,52.1,4.1,1\nQuay,4.2,52.1,1\nPark,52,4.2,1", "'Quay' look swapped")]
    [InlineData("id,lat,lon,kg\nDepot,52,4,0\nMill,52.1,4.1,1\nQuay,0,0,1\nPark,52,4.2,1", "'Quay': they are far")]
    [InlineData("id,x,y,kg\nYard,0,0,0\nMill,1,0,1\nEast depot,2,2,0", "Not taken for a depot: 'East depot'")]
    public void What_looks_wrong_is_named(string sites, string note)
    {
        Load(sites);

        Assert.Contains(note, folder.Notes);
    }

    [Theory]
    [InlineData("Depot,0,4,2147483647\nMill,4,0,2147483647\nLido,5,3,0", "cuts off 'Lido'")]
    [InlineData("Depot,0,4,5\nMill,99999,0,99999\nLido,5,3,0", "cuts off 'Mill'")]
    [InlineData("Depot,0,4,5\nMill,4,0,9999\nLido,5,3,0", "closes 1 way with a cost of 9999, such as from 'Mill'")]
    public void A_huge_cost_is_named(string rows, string note)
    {
        Load("id,demand\nDepot,0\nMill,1\nLido,1", "--distances", folder.Write("km.csv", ",Depot,Mill,Lido\n" + rows));

        Assert.Contains(note, folder.Notes);
    }

    [Fact]
    public void A_bare_matrix_follows_the_rows_as_the_user_lists_them()
    {
        var matrix = folder.Write("km.csv", "0,1,2\n3,0,4\n5,6,0");

        var problem = Load("id,demand\nMill,1\nQuay,0\nDepot,0", "--distances", matrix, "--skip-empty", "");

        Assert.Equal([0, 5, 2, 0], Assert.IsType<CvrpProblem>(problem).Distances!.SelectMany(row => row));
    }

    [Theory]
    [InlineData("id,x,y,kg,pallets\nDepot,0,0,,\nMill,1,1,5,1", "'kg', 'pallets' could each be the demand")]
    [InlineData("id,x,y,kg,closes,latest\nDepot,0,0,,,\nMill,1,1,5,9,8", "--column deadline=closes")]
    [InlineData("id,x,y,kg\nDepot,0,0,\nMill,1,1,?", "line 3, column 'kg'")]
    [InlineData("id,x,y,K1\nDepot,0,0,\nMill,1,1,4", "--column demand=HEADING")]
    public void A_guess_that_could_change_the_plan_is_not_made(string sites, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Load(sites)).Message);

    [Theory]
    [InlineData("deadline=K3", "'K3' is not among the columns, 'id'")]
    [InlineData("dedline=K2", "Did you mean 'deadline'?")]
    [InlineData("K2", "is not ROLE=HEADING")]
    public void A_faulty_column_option_is_refused(string choice, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Load(Square("K1,K2"), "--column", choice)).Message);

    [Fact]
    public void A_goal_keeps_plain_windows_in_their_own_kind()
    {
        var problem = Assert.IsType<VrptwProblem>(Load(Square("Open from,Open until"), "--minimize", "cost"));

        Assert.Equal(25, problem.Windows[3].Deadline);
    }

    [Fact]
    public void A_kind_without_windows_names_those_that_it_leaves_out()
    {
        folder.Write("sites.csv", Square("opens,closes"));

        folder.Load(
            folder.Write("p.json", """{"version":1,"kind":"cvrp","sites":"sites.csv","fleet":{"capacity":9}}""")
        );

        Assert.Contains("no use for 'opens' (earliest), 'closes' (deadline)", folder.Notes);
    }

    [Fact]
    public void A_place_may_stand_in_one_cell()
    {
        var problem = Load("id;GPS;kg;closes\nDepot;52.5, 4.25;0;\nMill;52,75 -4,5;1;10:00", "--speed", "50");

        Assert.Equal(new("Mill") { Lat = 52.75, Lon = -4.5 }, Assert.IsType<VrpProblem>(problem).Orders[0].Site);
    }

    /// <summary>Once round the square costs 40, and the windows ask for more.</summary>
    private static string Square(
        string headings,
        string mill = "0,10",
        string lido = "34,100",
        string quay = "24,25"
    ) => $"id,x,y,demand,{headings}\nDepot,0,0,0,0,200\nMill,10,0,1,{mill}\nLido,10,10,1,{lido}\nQuay,0,10,1,{quay}";

    private Problem Load(string sites, params string[] options) =>
        folder.Sites(sites, ["--capacity", "10", .. options]);

    private void AssertCost(double cost, string sites, params string[] options)
    {
        var result = Load(sites, options).Solve(new() { Threads = 1, Iterations = 200 });

        Assert.Equal(cost, result.Objective!.Value, 1e-6);
    }
}
