namespace Routing.Forecasting.Model;

/// <summary>
/// The chance that one site orders at all on a day. Several models run side by side, and the one with the least
/// squared error of late is used.
/// </summary>
internal sealed class OrderChance
{
    /// <summary>What is kept, each day, of the models' errors and of the share of all days with an order.</summary>
    private const double Memory = 0.985;

    /// <summary>
    /// For each model: what is kept of a weekday's past each week, and the number of days that the share over all
    /// weekdays counts for. They suit fixed weekdays, loose ones, none, and a pattern that has changed.
    /// </summary>
    private static readonly (double Memory, double Pooling)[] Models =
    [
        (0.97, 0.05),
        (0.97, 3),
        (0.97, 100),
        (0.5, 0.02),
    ];

    private readonly double[] orders = new double[Models.Length * Days.InWeek];
    private readonly double[] days = new double[Models.Length * Days.InWeek];
    private readonly double[] errors = new double[Models.Length];
    private double allOrders;
    private double allDays;
    private int best;

    /// <summary>0 for a site that has never ordered.</summary>
    public double On(int day) => allDays == 0 ? 0 : ChanceBy(best, day);

    public void Learn(int day, bool hasOrdered)
    {
        // The days before a site's first order are days before it was a customer.
        if (allDays == 0 && !hasOrdered)
            return;
        var outcome = hasOrdered ? 1 : 0;
        for (var model = 0; model < Models.Length; model++)
        {
            var error = allDays == 0 ? 0 : outcome - ChanceBy(model, day);
            errors[model] = Memory * errors[model] + error * error;
            var slot = Slot(model, day);
            orders[slot] = Models[model].Memory * orders[slot] + outcome;
            days[slot] = Models[model].Memory * days[slot] + 1;
        }

        allOrders = Memory * allOrders + outcome;
        allDays = Memory * allDays + 1;
        best = 0;
        for (var model = 1; model < Models.Length; model++)
            best = errors[model] < errors[best] ? model : best;
    }

    private static int Slot(int model, int day) => model * Days.InWeek + Days.WeekdayOf(day);

    private double ChanceBy(int model, int day)
    {
        var pooling = Models[model].Pooling;
        var slot = Slot(model, day);
        return (orders[slot] + pooling * allOrders / allDays) / (days[slot] + pooling);
    }
}
