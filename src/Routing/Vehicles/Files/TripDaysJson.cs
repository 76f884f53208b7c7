using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Simulation;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Files;

/// <summary>The fields <c>base</c> and <c>days</c> of <c>travel</c>, which hold a table of trips sparsely.</summary>
internal static class TripDaysJson
{
    public static TripMatrices Read(JsonField travel, int sites)
    {
        var usual = travel.Required("base", "Give the matrix that each day's factor scales.");
        var days = travel.Required("days", "Give a 'factor' for each day.");
        var matrix = usual.Matrix();
        Require.Matrix(matrix, sites, usual.Path);
        var flat = new double[sites * sites];
        for (var from = 0; from < sites; from++)
            matrix[from].CopyTo(flat, from * sites);
        return new(new(flat, days.List(day => Day(day, sites), Limits.Samples)), sites);
    }

    public static JsonObject Fields(TripMatrices matrices)
    {
        var sites = matrices.Sites;
        return JsonOutput.Fields(
            new
            {
                Base = matrices.Trips.Usual.Chunk(sites),
                Days = matrices.Trips.Days.Select(day => new
                {
                    day.Factor,
                    Trips = day.Columns.Zip(day.Values, (arc, time) => new[] { arc / sites, arc % sites, time }),
                }),
            }
        );
    }

    private static ScaledDay Day(JsonField day, int sites)
    {
        day.Allow("factor", "trips");
        var factor = day.Required("factor", "Give 1 for a day like 'base'.");
        if (factor.Number() < 0)
            throw factor.Error("is negative. Give 0 or more.");
        var times = new SortedDictionary<int, double>();
        foreach (var trip in day["trips"]?.List(trip => trip, Limits.TravelValues) ?? [])
        {
            bool IsSite(double number) => double.IsInteger(number) && number >= 0 && number < sites;
            if (trip.Numbers() is not [var from, var to, var time] || !IsSite(from) || !IsSite(to) || from == to)
                throw trip.Error($"is not [from, to, time] for two different sites. Number them 0 to {sites - 1}.");
            Require.NonNegative(time, $"{trip.Path}[2]");
            if (!times.TryAdd((int)from * sites + (int)to, time))
                throw trip.Error("repeats a trip of this day. Give its mean time once.");
        }

        return new(factor.Number(), [.. times.Keys], [.. times.Values]);
    }
}
