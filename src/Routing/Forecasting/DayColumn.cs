namespace Routing.Forecasting;

/// <summary>One of the user's columns that describe a day, such as its weather.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Numbers">Its values by day, if it holds numbers.</param>
/// <param name="Words">Its values by day, if it holds words.</param>
/// <param name="MarksHolidays">Whether each day with a word is a holiday of that name.</param>
internal sealed record DayColumn(
    string Name,
    IReadOnlyDictionary<int, double>? Numbers,
    IReadOnlyDictionary<int, string>? Words,
    bool MarksHolidays = false
)
{
    public bool Has(int day) => Numbers?.ContainsKey(day) ?? Words!.ContainsKey(day);
}
