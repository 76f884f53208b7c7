using Routing.Estimation;

namespace Routing.Forecasting.Model;

/// <summary>A model that has learnt a history, and the errors that it made on the way.</summary>
/// <param name="Model">It has learnt every day.</param>
/// <param name="Errors">One for each day of the history.</param>
internal sealed record Replay(DemandModel Model, IReadOnlyList<DayErrors> Errors)
{
    /// <summary>Four weeks show each weekday often enough for the errors to be those of a settled model.</summary>
    private const int DaysToSettle = 28;

    /// <summary>The errors but for the first ones, of which a short history loses only a third.</summary>
    public IEnumerable<DayErrors> Settled => Errors.Skip(Math.Min(DaysToSettle, Math.Max(1, Errors.Count / 3)));

    /// <param name="history">The days to learn.</param>
    /// <param name="facts">What is known of each day.</param>
    /// <param name="lead">How many days ahead each is forecast, so that the errors suit a day as far ahead.</param>
    public static Replay Of(History history, DayFacts facts, int lead)
    {
        var days = history.Days;
        var model = new DemandModel(history, facts);
        var pending = new Queue<Prediction>(days.Take(lead).Select(day => model.Predict(day.Number)));
        var errors = new List<DayErrors>(days.Count);
        foreach (var (index, day) in days.Index())
        {
            errors.Add(model.Learn(day, pending.Dequeue(), facts.HolidayOn(day.Number) is not null));
            if (index + lead < days.Count)
                pending.Enqueue(model.Predict(days[index + lead].Number));
        }

        return new(model, errors);
    }
}
