using System.Globalization;

namespace Routing.Tests;

public class RequireTests
{
    [Fact]
    public void A_message_writes_numbers_with_a_point_in_every_culture()
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        try
        {
            var error = Assert.Throws<InputException>(() =>
                Require.That(false, "share", $"{1.5} is " + $"past {1:0.0}.")
            );
            Assert.Equal("share: 1.5 is past 1.0.", error.Message);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_check_that_holds_builds_no_message()
    {
        var reads = 0;
        Require.That(true, "share", $"{++reads}");
        Assert.Equal(0, reads);
    }
}
