using System.Collections.Concurrent;
using System.Globalization;
using PublicHoliday;

namespace Routing.Forecasting;

/// <summary>A day whose demand is judged by days like it, and not by the weeks before it.</summary>
/// <param name="Name">What it is called each year.</param>
/// <param name="IsDayOff">False for a working day of the year's end, which other holidays say nothing about.</param>
internal sealed record Holiday(string Name, bool IsDayOff = true);

/// <summary>The user's own holidays, a country's public ones, and the days around the year's end.</summary>
/// <param name="countries">A public holiday counts only if all these have it.</param>
/// <param name="own">The user's own, by day.</param>
internal sealed class HolidayCalendar(IReadOnlyList<string> countries, IReadOnlyDictionary<int, string> own)
{
    public const string NoCountry = "none";

    /// <summary>The library's rules are not meant for years outside these.</summary>
    private const int FirstYear = 1980;
    private const int LastYear = 2100;

    private static readonly Dictionary<string, Func<IPublicHolidays>> Sources = new()
    {
        ["AT"] = () => new AustriaPublicHoliday(),
        ["AU"] = () => new AustraliaPublicHoliday(),
        ["BE"] = () => new BelgiumPublicHoliday(),
        ["BR"] = () => new BrazilPublicHoliday(),
        ["CA"] = () => new CanadaPublicHoliday(),
        ["CH"] = () => new SwitzerlandPublicHoliday(),
        ["CZ"] = () => new CzechRepublicPublicHoliday(),
        ["DE"] = () => new GermanPublicHoliday(),
        ["DK"] = () => new DenmarkPublicHoliday(),
        ["ES"] = () => new SpainPublicHoliday(),
        ["FI"] = () => new FinlandPublicHoliday(),
        ["FR"] = () => new FrancePublicHoliday(),
        ["GB"] = () => new UKBankHoliday(),
        ["GR"] = () => new GreecePublicHoliday(),
        ["HU"] = () => new HungaryPublicHoliday(),
        ["IE"] = () => new IrelandPublicHoliday(),
        ["IT"] = () => new ItalyPublicHoliday(),
        ["JP"] = () => new JapanPublicHoliday(),
        ["MX"] = () => new MexicoPublicHoliday(),
        ["NL"] = () => new DutchPublicHoliday(),
        ["NO"] = () => new NorwayPublicHoliday(),
        ["NZ"] = () => new NewZealandPublicHoliday(),
        ["PL"] = () => new PolandPublicHoliday(),
        ["PT"] = () => new PortugalPublicHoliday(),
        ["RO"] = () => new RomanianPublicHoliday(),
        ["SE"] = () => new SwedenPublicHoliday(),
        ["US"] = () => new USAPublicHoliday(),
        ["ZA"] = () => new SouthAfricaPublicHoliday(),
    };

    private static readonly ConcurrentDictionary<(string Country, int Year), Dictionary<int, string>> Known = [];

    private readonly Dictionary<int, Dictionary<int, string>> publicByYear = [];

    public static HolidayCalendar YearEndOnly => new([], new Dictionary<int, string>());

    /// <summary>None in a program that allows only the invariant culture, where the library cannot start.</summary>
    public static IEnumerable<string> AllCountries { get; } = HasCultures() ? Sources.Keys : [];

    public IReadOnlyList<string> Countries => countries;

    /// <summary>The country with this code, or none.</summary>
    public static string[] Parse(string code)
    {
        if (code.Equals(NoCountry, StringComparison.OrdinalIgnoreCase))
            return [];
        Require.That(
            AllCountries.Any(),
            "holidays",
            $"needs named cultures. Set PredefinedCulturesOnly to false in your project."
        );
        var country = code.ToUpperInvariant().Replace("UK", "GB", StringComparison.Ordinal);
        Require.That(
            Sources.ContainsKey(country),
            "holidays",
            $"{Names.Quote(code)} is not a country with a known calendar. Give {NoCountry} or one of "
                + $"{string.Join(", ", AllCountries)}, or list the days in a column 'holiday'."
        );
        return [country];
    }

    /// <summary>Null for a day outside 24 December to 1 January.</summary>
    public static Holiday? AtYearEnd(int day) =>
        DateOnly.FromDayNumber(day) switch
        {
            { Month: 12, Day: 24 } => new("24 December", IsDayOff: false),
            { Month: 12, Day: 25 } => new("25 December"),
            { Month: 12, Day: 26 } => new("26 December", IsDayOff: false),
            { Month: 12, Day: 31 } => new("31 December", IsDayOff: false),
            { Month: 12, Day: > 26 } => new("a day after Christmas", IsDayOff: false),
            { Month: 1, Day: 1 } => new("1 January"),
            _ => null,
        };

    public Holiday? On(int day)
    {
        var name = own.GetValueOrDefault(day) ?? PublicOn(day);
        return name is null ? AtYearEnd(day) : new(name);
    }

    public string? PublicOn(int day)
    {
        var year = DateOnly.FromDayNumber(day).Year;
        if (countries.Count == 0 || year is < FirstYear or > LastYear)
            return null;
        if (!publicByYear.TryGetValue(year, out var names))
            publicByYear[year] = names = PublicIn(year);
        return names.GetValueOrDefault(day);
    }

    private static bool HasCultures()
    {
        try
        {
            return new CultureInfo("en").Name.Length > 0;
        }
        catch (CultureNotFoundException)
        {
            return false;
        }
    }

    /// <summary>A New Year's Day that falls on a Saturday may be kept in the year before.</summary>
    private static Dictionary<int, string> NamesIn(string country, int year)
    {
        var source = Sources[country]();
        var names = new Dictionary<int, string>();
        foreach (var (date, titles) in source.PublicHolidayNames(year).Concat(source.PublicHolidayNames(year + 1)))
            names[DateOnly.FromDateTime(date).DayNumber] = titles[0];
        return names;
    }

    private Dictionary<int, string> PublicIn(int year)
    {
        var all = countries.Select(country => Known.GetOrAdd((country, year), _ => NamesIn(country, year))).ToList();
        return all[0].Where(holiday => all.TrueForAll(other => other.ContainsKey(holiday.Key))).ToDictionary();
    }
}
