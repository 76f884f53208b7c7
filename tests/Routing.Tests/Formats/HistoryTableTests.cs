using System.Text;
using ClosedXML.Excel;
using Routing.Estimation;
using Routing.Tables;

namespace Routing.Tests.Formats;

public class HistoryTableTests
{
    private const string Clean = "date,Mill,Café\n2026-03-04,1200.5,3\n2026-03-13,,0\n";
    private const string Read = "2026-03-04: 1200.5 3 | 2026-03-13: NaN 0";

    private static readonly string[] Sites = ["Depot", "Mill", "Café"];

    [Theory]
    [InlineData(Clean)]
    [InlineData("DATE;MILL;CAFÉ\r\n04.03.2026;1.200,5;3\r\n13.03.2026;n/a;0\r\n")]
    [InlineData("sep=|\ndate|Mill|Cafe\u0301\r2026/3/4|1 200,5|3\r2026/3/13|-|0")]
    [InlineData("Sales, all stores\n\n\tCafé\tMill\n3/13/2026 12:00 AM\t0\t\n\t\t\n3/4/2026 1:30 PM\t3\t1,200.5\n")]
    [InlineData(
        "Report,,\nPrinted,2026-04-01,\nday, Mill ,\"Café\"\n,crates,crates\n"
            + "\"Wed, 4 Mar 2026\",\"1,200.50\",3\n13 März 26,NA,0\nTotal,1200.5,3\nSource: till"
    )]
    [InlineData("date,Mill,Café\n46085,1.2005e3,3\n46094,,0\n")]
    [InlineData("date,Mill,Café\n20260304,1200.5,3\ndate,Mill,Café\n20260313,,0\n")]
    [InlineData("date,Mill,Café\n26-03-04,1200.5,3\n26-03-13,,0\n")]
    [InlineData(
        "date,site,quantity\n2026-03-04T08:00:00+01:00,Mill,1200.5\n2026-03-04T09:00:00Z,café,3\n2026-03-13,Café,0\n"
    )]
    [InlineData(
        "Outlet name;Units (crates);Note;When\nMill;1200,5;;March 4, 2026\nCafé;3;late;March 4, 2026\n"
            + "Café;0;;March 13, 2026\nClosed;9;;March 13, 2026"
    )]
    [InlineData("store,2026-03-04,2026-03-13,Total\nMill,1200.5,,1200.5\nCafé,3,0,3\nTotal,1203.5,0,1203.5\n")]
    public void Every_form_reads_as_the_clean_file(string text) =>
        Assert.Equal(Read, Show(Load(Encoding.UTF8.GetBytes(text))));

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("iso-8859-1")]
    public void So_does_every_encoding(string name) =>
        Assert.Equal(
            Read,
            Show(Load([.. Encoding.GetEncoding(name).Preamble, .. Encoding.GetEncoding(name).GetBytes(Clean)]))
        );

    [Fact]
    public void So_does_a_workbook_among_whose_sheets_one_is_a_history()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Read me").Cell(1, 1).Value = "Figures from the tills";
        book.AddWorksheet("Sales")
            .Cell(3, 2)
            .InsertData(
                new object?[][]
                {
                    ["Date", "Mill", "Café"],
                    [new DateTime(2026, 3, 4), 1200.5, "3"],
                    [new DateTime(2026, 3, 13), null, 0],
                }
            );
        byte[] Saved()
        {
            var stream = new MemoryStream();
            book.SaveAs(stream);
            return stream.ToArray();
        }

        Assert.Equal(Read, Show(Load(Saved())));
        book.Worksheet("Sales").CopyTo("Draft");
        Assert.Contains("'Sales', 'Draft'", Assert.Throws<InputException>(() => Load(Saved())).Message);
        Assert.Equal(Read, Show(Load(Saved(), new(Sheet: "sales"))));
        Assert.Contains(
            "not a readable Excel workbook",
            Assert.Throws<InputException>(() => Load(Saved()[..900])).Message
        );
    }

    [Theory]
    [InlineData("date,Mill,Café\n03/04/2026,1,2\n04/04/2026,1,2", "line 2", "--dates day-first|month-first")]
    [InlineData("date,Mill,Café\n13/04/2026,1,2\n04/14/2026,1,2", "line 3", "another order")]
    [InlineData("date;Mill;Café\n2026-03-04;1,234;2", "line 2, column 'Mill'", "may mean 1234 or 1.234")]
    [InlineData("date,Mill,Café\n2026-03-04,1,5,2", "line 2", "has 4 cells, but the header has 3")]
    [InlineData("date,Mill,Café\n2026-03-04,1,2\n2026-03-05,1", "line 3", "has 2 cells")]
    [InlineData("date,Mill,Café\n2026-03-04,1,2\n2026-02-30,1,2", "line 3, column 'date'", "not a date")]
    [InlineData("date,Mill,Café\n2026-03-04,-1,2", "line 2, column 'Mill'", "negative")]
    [InlineData("date,Mill,Café\n\n2026-03-04,1,2 kg", "line 3, column 'Café'", "not a number")]
    [InlineData("date,Mill,Café\n2026-03-04,1,2\n2026-03-05,\"1,2\n2026-03-06,1,2", "line 3", "never closed")]
    [InlineData("date,Mill,Café\n2026-03-04,1,2\n4 March 2026,1,2", "line 3", "--repeats sum")]
    [InlineData(
        "date,Mill,Cafe,Lido\n2026-03-04,1,2,3",
        null,
        "nothing for the sites 'Café'. These of its names match no site: 'Cafe', 'Lido'"
    )]
    [InlineData("date,Mill,Café,mill\n2026-03-04,1,2,3", "line 1", "two columns")]
    [InlineData("date,site,units,sales\n2026-03-04,Mill,1,2", "line 1", "--quantity")]
    [InlineData("date,Mill,Café", "", "no header with data under it")]
    public void What_is_wrong_or_ambiguous_is_named(string text, string? place, string fault)
    {
        var error = Assert.Throws<InputException>(() => Load(Encoding.UTF8.GetBytes(text)));

        Assert.Equal(("sales.csv", place), (error.File, error.Place));
        Assert.Contains(fault, error.Message);
    }

    [Fact]
    public void The_user_settles_what_the_file_leaves_open()
    {
        var text = "date;site;quantity\n03/04/2026;Mill;1,234\n03/04/2026;Mill;1\n03/04/2026;Café;2"u8.ToArray();

        Assert.Equal(
            "2026-04-03: 2.234 2",
            Show(Load(text, new(DateOrder.DayFirst, DecimalMark.Comma, Repeats: Repeats.Sum)))
        );
        Assert.Equal(
            "2026-03-04: 1235 2",
            Show(Load(text, new(DateOrder.MonthFirst, DecimalMark.Point, Repeats: Repeats.Sum)))
        );
    }

    [Theory]
    [InlineData("windows-1251", "Мельница")]
    [InlineData("windows-1250", "Łódź")]
    [InlineData("shift_jis", "東京駅前")]
    public void Another_code_page_must_be_named(string encoding, string site)
    {
        var file = new InputFile(
            "sales.csv",
            CodePagesEncodingProvider.Instance.GetEncoding(encoding)!.GetBytes($"date,{site}\n2026-03-04,1")
        );

        Assert.Contains(
            "--encoding",
            Assert.Throws<InputException>(() => HistoryTable.Read(file, null, null, new(), [])).Message
        );
        Assert.Equal([site], HistoryTable.Read(file, null, null, new(Encoding: encoding), []).Sites);
    }

    [Fact]
    public void Without_sites_the_columns_of_numbers_are_the_sites_and_the_rest_is_noted()
    {
        var notes = new List<string>();

        var history = HistoryTable.Read(
            new("h.csv", "day,7,Weather,Promo,8,Total\n1,3,sun,1,4,7\n2,5,rain,0,6,11"u8.ToArray()),
            null,
            "promo",
            new(),
            notes
        );

        Assert.Equal(["7", "8"], history.Sites);
        Assert.Equal(["1", "0"], history.Days.Select(day => day.Label));
        Assert.Contains("'Weather', 'Total'", Assert.Single(notes));
    }

    [Fact]
    public void No_damage_raises_anything_but_an_input_error()
    {
        var random = new Random(1);
        var refused = 0;
        string[] texts =
        [
            Clean,
            "date;site;qty\n4.3.26;Mill;1,5\n4.3.26;Café;2\n",
            "id,2026-03-04,2026-03-05\nMill,1,2\nCafé,3,4\n",
            "id,x,y\nDepot,0,0\nMill,1,2\n",
            ",Depot,Mill,Café\nDepot,0,1,2\nMill,1,0,3\nCafé,2,3,0",
        ];
        string[] damage = ["", ",", ";", "\n", "\"", "9e999", "0", "date", "-", "99999999999", "\t"];
        for (var trial = 0; trial < 6_000; trial++)
        {
            var text = texts[trial % 5];
            for (var blow = 0; blow < 2 && random.Next(text.Length - 8) is var at; blow++)
                text = text.Remove(at, random.Next(8)).Insert(at, damage[random.Next(damage.Length)]);
            var file = new InputFile("t.csv", Encoding.UTF8.GetBytes(text));
            Func<object>[] readers =
            [
                () => Load(file.Bytes),
                () => HistoryTable.Read(file, null, null, new(), []),
                () => SiteTable.Read(file, new(), []),
                () => MatrixTable.Read(file, Sites, new(), []),
            ];
            var error = Record.Exception(readers[trial % 4]);
            Assert.True(error is null or InputException, $"{text}\n{error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1_000, 5_900);
    }

    private static History Load(byte[] bytes, TableOptions? options = null) =>
        HistoryTable.Read(new("sales.csv", bytes), Sites, null, options ?? new(), []);

    private static string Show(History history) =>
        string.Join(" | ", history.Days.Select(day => $"{history.NameOf(day)}: {string.Join(' ', day.Amounts)}"));
}
