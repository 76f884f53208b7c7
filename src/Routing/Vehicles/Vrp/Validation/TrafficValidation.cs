using Routing.Vehicles.Model;
using Matrix = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Vrp;

/// <summary>Refuses traffic that describes no day.</summary>
internal static class TrafficValidation
{
    public const double LeastFactor = 0.05;
    public const double GreatestFactor = 20;
    public const int MostLegs = 200_000;
    public const int MostDraws = 1_000;

    private const int MostFactors = 5_000_000;

    public static bool IsFactor(double factor) => factor is >= LeastFactor and <= GreatestFactor;

    public static string NoFactor(double factor) =>
        Invariant($"{factor} is not a factor from {LeastFactor} to {GreatestFactor}. For 30% more time, give 1.3.");

    public static void Validate(VrpProblem problem)
    {
        if (problem.Traffic is not { } traffic)
            return;
        ValidateRows(traffic.Factors, "traffic.factors", periods: null);
        Require.Positive(traffic.LengthOfDay, "traffic.dayLength");
        Require.That(
            traffic.Weekday is not { } day || Enum.IsDefined(day),
            "traffic.weekday",
            $"{traffic.Weekday} is not a day of the week."
        );
        ValidateLegs(traffic);
        ValidateDraws(traffic.DayFactors, "traffic.dayFactors");
        ValidateDraws(traffic.TripFactors, "traffic.tripFactors");
        Require.That(
            !traffic.Varies || problem.Travel.Form == Vrptw.TravelForm.Certain,
            traffic.DayFactors is null ? "traffic.tripFactors" : "traffic.dayFactors",
            $"makes travel times vary, and so does 'travel'. Keep one."
        );
    }

    private static void ValidateLegs(Traffic traffic)
    {
        var periods = traffic.Factors[0].Count;
        FleetFields.List(traffic.Legs, "traffic.legs", MostLegs, "Keep those between the problem's sites.");
        Require.AtMost(
            (long)traffic.Legs.Count(leg => leg.Factors is not null) * periods * SiteTraffic.DaysInWeek,
            MostFactors,
            "factors (legs with their own × periods × 7)",
            "traffic.legs",
            "Give fewer legs their own."
        );
        var seen = new HashSet<(string, string)>();
        foreach (var (i, leg) in traffic.Legs.Index())
        {
            var place = $"traffic.legs[{i}]";
            Require.That(leg is { From: not null, To: not null }, place, $"lacks an id. Name both of its sites.");
            Require.That(seen.Add((leg.From, leg.To)), place, $"repeats an earlier leg. Keep one.");
            if (leg.Time is { } time)
                Require.Positive(time, $"{place}.time");
            if (leg.Factors is not null)
                ValidateRows(leg.Factors, $"{place}.factors", periods);
        }
    }

    private static void ValidateRows(Matrix? rows, string place, int? periods)
    {
        Require.That(
            rows is { Count: 1 or SiteTraffic.DaysInWeek },
            place,
            $"has {Names.Count(rows?.Count ?? 0, "row")}. Give one for every day, or seven from Monday on."
        );
        periods ??= rows![0]?.Count ?? 0;
        Require.That(periods > 0, place, $"is empty. Give a factor for each hour.");
        Require.AtMost(periods.Value, SiteTraffic.MinutesInDay, "periods", place, "Give longer ones.");
        foreach (var (day, row) in rows!.Index())
        {
            var ofRow = rows!.Count == 1 ? place : $"{place}[{day}]";
            Require.That(
                row?.Count == periods,
                ofRow,
                $"has {Names.Count(row?.Count ?? 0, "factor")}, and the first row of 'traffic.factors' has {periods}. "
                    + $"Give every row as many."
            );
            ValidateFactors(row!, ofRow);
        }
    }

    private static void ValidateDraws(IReadOnlyList<double>? factors, string place)
    {
        if (factors is null)
            return;
        Require.That(factors.Count > 0, place, $"is empty. Give some factors, or leave it out.");
        Require.AtMost(factors.Count, MostDraws, "factors", place, "Give their quantiles.");
        ValidateFactors(factors, place);
    }

    private static void ValidateFactors(IReadOnlyList<double> factors, string place)
    {
        for (var i = 0; i < factors.Count; i++)
        {
            if (!IsFactor(factors[i]))
                throw new InputException($"{place}[{i}]", NoFactor(factors[i]));
        }
    }
}
