namespace Routing.Tables;

/// <summary>What a bare number means as a time. All such numbers of a table settle it together.</summary>
/// <param name="Name">Its name in notes.</param>
/// <param name="IsClock">Whether the numbers are times of day.</param>
/// <param name="ToMinutes">Turns a number into minutes.</param>
internal sealed record BareTimes(string Name, bool IsClock, Func<double, double> ToMinutes)
{
    public static readonly BareTimes Minutes = new("minutes", false, number => number);
    public static readonly BareTimes Hours = new("hours of the day", true, number => number * WrittenTimes.Hour);

    private static readonly BareTimes Dotted = new("hours.minutes", true, number =>
        FromDigits(Math.Round(number * 100))
    );
    private static readonly BareTimes Digits = new("hhmm", true, FromDigits);

    private static readonly BareTimes ShareOfDay = new("a spreadsheet's times", true, number =>
        Math.Round(number * WrittenTimes.Day)
    );

    /// <summary>Null if the numbers read two ways.</summary>
    public static BareTimes? Of(List<(string Text, double Value)> numbers)
    {
        const int LastHour = 24;
        const int LastDigits = 2400;
        var values = numbers.Select(number => number.Value).Where(value => value > 0).ToList();
        if (values.Count == 0)
            return Minutes;
        if (values.Max() <= 1 && values.Min() < 1)
            return ShareOfDay;
        if (values.Max() <= LastHour)
            return HoursOrDotted(numbers);
        var isPadded = numbers.Exists(number => number.Text is ['0', _, _, _]);
        var mayBeDigits = values.TrueForAll(value =>
            double.IsInteger(value) && value % 100 < 60 && value <= LastDigits && (isPadded || value >= 100)
        );
        if (!mayBeDigits)
            return Minutes;
        return isPadded || values.Max() > WrittenTimes.Day ? Digits : null;
    }

    /// <summary>Half past eight is 8.5 or 8.30.</summary>
    private static BareTimes? HoursOrDotted(List<(string Text, double Value)> numbers)
    {
        var hundredths = numbers.Select(number => Math.Round(number.Value * 100) % 100).ToHashSet();
        var mayBeDecimal = hundredths.All(part => part % 25 == 0);
        var mayBeDotted = hundredths.All(part => part < 60 && part % 5 == 0);
        if (hundredths.All(part => part == 0) || (mayBeDecimal && numbers.Exists(n => n.Text is [.., '.' or ',', '5'])))
            return Hours;
        if (mayBeDecimal == mayBeDotted)
            return null;
        return mayBeDotted ? Dotted : Hours;
    }

    private static double FromDigits(double digits) => Math.Floor(digits / 100) * WrittenTimes.Hour + digits % 100;
}
