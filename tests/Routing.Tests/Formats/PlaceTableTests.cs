using System.Text;
using Routing.Tables;

namespace Routing.Tests.Formats;

public class PlaceTableTests
{
    [Theory]
    [InlineData("id,lat,lon\nDepot,52.125,-0.5\nMill,52.25,1.125\n")]
    [InlineData("Our stores\n\nLongitude;Latitude (°);Store\n-0,5;52,125;Depot\n1,125;52,25;Mill\n")]
    [InlineData("name\tlat\tlng\tphone\nMill\t52.250°\t1.125°\t01234\nDepot\t52.125°\t−0.500°\t\n")]
    [InlineData("id,lat,lon\nDepot,52.125,-0.5\nMill,52.25,1.125\nTotal,104.375,0.625\n")]
    public void Every_form_of_sites_reads_the_same(string text) =>
        Assert.Equal(
            [new("Depot") { Lat = 52.125, Lon = -0.5 }, new("Mill") { Lat = 52.25, Lon = 1.125 }],
            SiteTable.Read(File(text), new(), []).Sites
        );

    [Theory]
    [InlineData("id,x,y\na,0,0\nb,1,1\na,2,2", "line 4: 'a' is also on line 2")]
    [InlineData("id,x,y\na,0,0\nb,,1", "line 3, column 'x': is empty")]
    [InlineData("id,lat,lon\na,120,40", "swapped")]
    [InlineData("id,type,x,y\na,depot,0,0\nb,Depot,1,1", "several depots")]
    [InlineData("a,0,0\nb,1,1", "id, x, y")]
    public void Faulty_sites_are_refused(string text, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => SiteTable.Read(File(text), new(), [])).Message);

    [Theory]
    [InlineData(",1,2,3\n1,0,4.5,5\n2,7,0,6\n3,8,9,0")]
    [InlineData("0,4.5,5\n7,0,6\n8,9,0")]
    [InlineData("1,2,3\n0,4.5,5\n7,0,6\n8,9,0")]
    [InlineData("Kilometres\n003;1;2;from\n5;-;4,5;1\n-;8;9;3\n6;7;-;2")]
    [InlineData("id,1,2,3\n,km,km,km\n1,0,4.5,5\n2,7,0,6\n3,8,9,0")]
    [InlineData("to,from,km\n2,1,4.5\n3,1,5\n1,2,7\n3,2,6\n1,3,8\n2,3,9\n4,3,1")]
    public void Every_form_of_matrix_reads_the_same(string text) =>
        Assert.Equal(
            [
                [0, 4.5, 5],
                [7, 0, 6],
                [8, 9, 0],
            ],
            Matrix(text)
        );

    [Fact]
    public void A_triangle_is_mirrored() =>
        Assert.Equal(
            [
                [0, 7, 8],
                [7, 0, 9],
                [8, 9, 0],
            ],
            Matrix("id,1,2,3\n1,,,\n2,7,,\n3,8,9,")
        );

    [Theory]
    [InlineData("id,1,2,3\n1,0,,5\n2,7,0,6\n3,8,9,0", "no cost from '1' to '2'")]
    [InlineData(
        "id,1,2,4\n1,0,1,5\n2,7,0,6\n4,8,9,0",
        "nothing for the sites '3'. These of its names match no site: '4'"
    )]
    [InlineData("0,4,5\n7,0\n8,9,0", "line 2: does not fit a grid of 3 by 3")]
    [InlineData("from,to,cost\n1,2,4\n1,2,5", "line 3: gives the cost from '1' to '2' a second time")]
    public void A_faulty_matrix_is_refused(string text, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Matrix(text)).Message);

    private static InputFile File(string text) => new("table.csv", Encoding.UTF8.GetBytes(text));

    private static double[][] Matrix(string text) => MatrixTable.Read(File(text), ["1", "2", "3"], new(), []);
}
