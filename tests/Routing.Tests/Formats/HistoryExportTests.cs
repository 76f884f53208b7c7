using System.Text;
using Routing.Estimation;
using Routing.Tables;

namespace Routing.Tests.Formats;

/// <summary>Histories as tills and order systems export them.</summary>
public class HistoryExportTests
{
    private const string Orders = "date,site,qty\n2026-03-02,Mill,8\n2026-03-03,Lido,5\n2026-03-03,Mill,NA\n";
    private const string WithReturns =
        "date,site,qty\n1,Mill,-2\n1,Mill,8\n1,Lido,3\n2,Mill,4\n2,Mill,(5)\n2,Lido,1-\n";

    private static readonly string[] Sites = ["Depot", "Mill", "Lido"];

    private readonly List<string> notes = [];

    [Fact]
    public void A_missing_row_is_a_gap_with_a_note_until_the_user_says_what_it_means()
    {
        Assert.Equal("8 NaN | NaN 5", Amounts(ForVehicles(Orders)));
        Assert.Matches(@"lacks 1 row \(25%\).*overstated.*--missing zero\|gap", Assert.Single(notes));

        notes.Clear();
        Assert.Equal("8 NaN | NaN 5", Amounts(ForVehicles(Orders, new(Missing: Missing.Gap))));
        Assert.Empty(notes);
    }

    [Theory]
    [InlineData(Orders)]
    [InlineData("date,Mill,Lido\n2026-03-02,8,\n2026-03-03,NA,5\n")]
    [InlineData("shop,2026-03-02,2026-03-03\nMill,8,NA\nLido,,5\n")]
    public void What_is_missing_may_be_zero_but_a_stated_gap_stays_one(string text)
    {
        Assert.Equal("8 0 | NaN 5", Amounts(ForVehicles(text, new(Missing: Missing.Zero))));
        Assert.Contains("1 missing value as 0", Assert.Single(notes));
    }

    [Fact]
    public void A_site_without_rows_never_ordered_unless_it_seems_misspelt()
    {
        const string Text = "date,site,qty\n1,Mill,8\n1,Quay,2\n";
        var zero = new TableOptions(Missing: Missing.Zero);

        Assert.Equal("8 0", Amounts(ForVehicles(Text, zero)));
        Assert.Contains(notes, note => note.Contains("never ordering: 'Lido'", StringComparison.Ordinal));
        Assert.Contains("'Lido'", Refusal(() => ForVehicles(Text)));
        Assert.Contains("'Lydo'", Refusal(() => ForVehicles(Text.Replace("Quay", "Lydo"), zero)));
    }

    [Theory]
    [InlineData("2026-03-02 2026-03-03 2026-03-10", "1 | 1 | 0 | 1")]
    [InlineData("2026-03-02 2026-03-09 2026-03-23", "1 | 1 | 0 | 1")]
    [InlineData("2026-01-01 2026-02-01 2026-03-01", "1 | 1 | 1")]
    [InlineData("1 2 5", "1 | 1 | 0 | 0 | 1")]
    public void Stock_has_no_demand_on_an_open_day_without_rows_and_vehicles_have_no_day(string days, string amounts)
    {
        var text = "date,site,qty\n" + string.Concat(days.Split(' ').Select(day => $"{day},Mill,1\n"));
        var zero = new TableOptions(Missing: Missing.Zero);

        Assert.Equal(amounts, Amounts(ForStock(text, zero)));
        Assert.Equal("1 0 | 1 0 | 1 0", Amounts(ForVehicles(text, zero)));
    }

    [Fact]
    public void Returns_are_asked_about_and_then_left_out_or_netted()
    {
        Assert.Matches(@"line 2, column 'qty'.*--returns ignore\|net", Refusal(() => ForVehicles(WithReturns)));

        Assert.Equal("8 3 | 4 NaN", Amounts(ForVehicles(WithReturns, new(Returns: Returns.Ignore))));
        Assert.Contains("In h.csv, left out 3 returns of 8 in all.", notes);

        Assert.Equal("6 3 | 0 0", Amounts(ForVehicles(WithReturns, new(Returns: Returns.Net))));
        Assert.Contains("2 was left out", notes[^1]);
    }

    [Fact]
    public void An_unknown_order_less_a_return_is_unknown() =>
        Assert.Equal(
            "NaN 3",
            Amounts(ForVehicles("day,site,qty\n1,Mill,NA\n1,Mill,-2\n1,Lido,3", new(Returns: Returns.Net)))
        );

    [Theory]
    [InlineData("site,d_1,d_2,d_3\nMill,1,2,3\nLido,4,5,6")]
    [InlineData("Sales\n\n;DAY 1;DAY 2;DAY 3;Total\nMill;1;2;3;6\nLido;4;5;6;15\nTotal;5;7;9;21")]
    [InlineData("Outlet\tTown\t1\t2\t3\nMill\tRye\t1\t2\t3\nLido\tRye\t4\t5\t6")]
    [InlineData("who,KW01,KW02,KW03\nMill,1,2,3\nLido,4,5,6")]
    [InlineData("store,d,sales\nMill,d_1,1\nMill,d_2,2\nMill,d_3,3\nLido,d_1,4\nLido,d_2,5\nLido,d_3,6")]
    [InlineData("day,Mill,Lido\nDay 1,1,4\nDay 2,2,5\nDay 3,3,6")]
    public void Days_may_be_numbered(string text)
    {
        const string Read = "day 1 to day 3, Mill, Lido: 1 4 | 2 5 | 3 6";

        Assert.Equal(Read, $"{ForVehicles(text).Period}, {Show(ForVehicles(text))}");
        Assert.Equal(Read, $"{ForStock(text).Period}, {Show(ForStock(text))}");
    }

    [Theory]
    [InlineData("id,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0")]
    [InlineData("id,x,y,t1,t2\nDepot,0,0,0,9\nMill,1,2,3,4")]
    [InlineData("name,x,y,demand\nMill,1,2,3\nLido,4,5,6")]
    public void Costs_and_sites_are_no_history(string text) =>
        Assert.Contains("no header", Refusal(() => HistoryTable.Read(File(text), null, null, new(), notes)));

    [Theory]
    [InlineData("date,product,quantity\n1,rye,1\n1,bun,2\n2,rye,3\n2,bun,4")]
    [InlineData("ID;DATE;SKU;PRICE;UNIT SALES\n1;1;rye;9,5;1\n2;2;rye;9,5;3\n3;1;bun;2;2\n4;2;bun;2;4")]
    [InlineData("Datum;Sorte;Stück\n2.3.26;rye;1\n2.3.26;bun;2\n2.3.26;Summe;3\n3.3.26;rye;3\n3.3.26;bun;4")]
    [InlineData("item,group,2026-03-02,2026-03-03\nrye,bread,1,3\nbun,bread,2,4")]
    [InlineData("date,Year,Month,Weekday,is_holiday,rye,bun\n2026-03-02,2026,3,1,0,1,2\n2026-03-03,2026,3,2,0,3,4")]
    [InlineData("date,GJ,rye,bun\n2026-03-02,2026,1,2\n2026-03-03,2026,3,4")]
    [InlineData("year,month,rye,bun\n2026,1,1,2\n2026,2,3,4")]
    [InlineData("year,month,day,rye,bun\n2026,Jan,1,3,4\n2025,Dec,31,1,2")]
    [InlineData("Year,Week,rye,bun\n2026,1,3,4\n2025,52,1,2")]
    [InlineData("week,rye,bun\n2026-W01,3,4\n2025-W52,1,2")]
    public void Products_are_found_down_or_across_and_the_calendar_is_none(string text) =>
        Assert.Equal("rye, bun: 1 2 | 3 4", Show(ForStock(text)));

    [Theory]
    [InlineData("date,store,item,sales\n1,Mill,rye,1\n1,Mill,bun,2\n1,Lido,rye,4")]
    [InlineData("id,date,store_nbr,item_nbr,unit_sales\n7,1,Mill,rye,1\n8,1,Mill,bun,2\n9,1,Lido,rye,4")]
    public void Stock_counts_each_item_in_each_store_and_vehicles_carry_the_sum(string text)
    {
        Assert.Equal("Mill / rye, Mill / bun, Lido / rye: 1 2 4", Show(ForStock(text)));
        Assert.Equal("4 2", Amounts(ForStock(text, names: ["", "Lido / rye", "Mill / bun"])));
        Assert.Equal("Mill, Lido: 3 4", Show(ForStock(text, new(Repeats: Repeats.Sum))));
        Assert.Equal("3 4", Amounts(ForVehicles(text, new(Repeats: Repeats.Sum))));
        Assert.Contains("--repeats sum", Refusal(() => ForVehicles(text)));
    }

    [Fact]
    public void Order_lines_add_up_by_product() =>
        Assert.Equal(
            "rye, bun: 4 2",
            Show(ForStock("date,product,qty\n1,rye,1\n1,bun,2\n1,rye,3", new(Repeats: Repeats.Sum)))
        );

    [Fact]
    public void Columns_that_are_not_used_are_named()
    {
        var history = ForVehicles("date,order no,shop,crates,net price,year\n1,77,Mill,3,9,2026\n1,78,Lido,4,9,2026");

        Assert.Equal("3 4", Amounts(history));
        Assert.Contains("'crates' by 'shop'. Not used: 'order no', 'net price', 'year'", Assert.Single(notes));
    }

    [Theory]
    [InlineData("weight kg", "PALLETS", "70 90; 1 2")]
    [InlineData("Pallets", "Payload kg", "1 2; 70 90")]
    [InlineData("Weight", "Pallets", "70 90; 1 2")]
    [InlineData("Weight lb", "Pallets", null)]
    [InlineData("Weight", "kg", null)]
    public void Each_load_finds_its_column_by_name_or_unit(string first, string second, string? amounts)
    {
        var file = File("Date,Shop,Weight (kg),Pallets,Price per kg\n1,Mill,70,1,3\n1,Lido,90,2,3");

        var loads = HistoryTable.ReadLoads(file, new(Sites, new()), [first, second], notes);

        Assert.Equal(amounts, loads is null ? null : string.Join("; ", loads.Select(Amounts)));
    }

    private static InputFile File(string text) => new("h.csv", Encoding.UTF8.GetBytes(text));

    private static string Refusal(Func<History> read) => Assert.Throws<InputException>(read).Message;

    private static string Amounts(History history) =>
        string.Join(" | ", history.Days.Select(day => string.Join(' ', day.Amounts)));

    private static string Show(History history) => $"{string.Join(", ", history.Sites)}: {Amounts(history)}";

    private History ForVehicles(string text, TableOptions? options = null) =>
        HistoryTable.Read(File(text), new(Sites, options ?? new()), notes);

    private History ForStock(string text, TableOptions? options = null, string[]? names = null) =>
        HistoryTable.Read(File(text), new(names, options ?? new()) { IsForStock = true }, notes);
}
