using Routing.Vehicles.Model;

namespace Routing.Vehicles.Proof.Pricing.Fleets;

/// <summary>
/// The costs and resources of one type of vehicle, by the sites of a <see cref="FleetNetwork"/>: the type's own site is
/// its start, and site 0 its end. No valid route costs less, or uses less, than these say. They count travel on mean
/// times and service, but no break, no release and no cost of waiting.
/// </summary>
internal sealed class TypeGraph
{
    /// <summary>The share by which each deadline is put off. It is more than any checker allows for rounding.</summary>
    private const double Grace = 1e-10;

    /// <summary>A shift's length is worth a resource only below this share of the hours that it lies in.</summary>
    private const double ShortShift = 0.8;

    private readonly VehicleModel model;
    private readonly VehicleType type;
    private readonly int sites;

    /// <summary>The time at each site, with any setup that no route can avoid.</summary>
    private readonly double[] services;

    /// <param name="model">A problem without reloads.</param>
    /// <param name="number">The type's place in the fleet.</param>
    /// <param name="prizes">By site, what a visit takes off a route's cost.</param>
    public TypeGraph(VehicleModel model, int number, double[] prizes)
    {
        this.model = model;
        type = model.Fleet[number];
        sites = model.Customers + 1 + model.Fleet.Count;
        TypeSite = model.Customers + 1 + number;
        services = AtSites(Service);
        Costs = new double[sites * sites];
        for (var arc = 0; arc < Costs.Length; arc++)
        {
            var (from, to) = Math.DivRem(arc, sites);
            Costs[arc] = IsOpen(from, to)
                ? Cost(from, to) - (model.IsCustomer(to) ? prizes[to] : 0)
                : double.PositiveInfinity;
        }
    }

    public int TypeSite { get; }

    public double[] Costs { get; }

    /// <summary>Whether some of the type's rules on the order of stops is left to the checker.</summary>
    public bool RelaxesRules =>
        type.MinStops > 1
        || type.InitialLoads.Any(load => load > 0)
        || (
            type.Shift is { } shift
            && (shift.Breaks.Length > 0 || shift.Setups.Any(setup => setup > 0) || HasLengthLimit(shift))
        );

    /// <summary>The resources of the time, the range and the number of stops, as far as they are limited.</summary>
    /// <returns>The time first, and whether customers' windows make it the best order for labels.</returns>
    public (List<Resource> Resources, bool TimeLeads) Resources()
    {
        var resources = new List<Resource>();
        var (time, leads) = TimeResource();
        if (time is not null)
            resources.Add(time);
        void Add(double limit, double[] atSites, Func<int, int, double> onLeg)
        {
            if (double.IsFinite(limit) && limit > 0)
                resources.Add(SharesOf(limit, atSites, onLeg));
        }

        // When a route may start at any time, only its work counts against its length.
        if (
            type.Shift is { } shift
            && HasLengthLimit(shift)
            && shift.MaxLength < ShortShift * (shift.End.Closes - shift.Start.Opens)
        )
            Add(shift.MaxLength + Grace * Math.Abs(shift.Start.Opens), services, Time);
        Add(type.MaxDistance, new double[sites], (from, to) => (type.Travel?.Distances ?? model.Costs)[from, to]);
        Add(type.MaxDrivingTime, new double[sites], (from, to) => type.Travel!.Time(from, to));
        if (type.MaxStops < model.Customers)
            resources.Add(Stops(type.MaxStops));
        return (resources, leads);
    }

    public Resource Stops(int most) => new(AtSites(site => model.IsCustomer(site) ? 1.0 / most : 0));

    /// <summary>A value for each customer and for the type's site, from the model's numbers of those.</summary>
    public double[] AtSites(Func<int, double> value) =>
        [
            .. Enumerable
                .Range(0, sites)
                .Select(site => model.IsCustomer(site) || site == TypeSite ? value(InModel(site)) : 0),
        ];

    private static bool HasLengthLimit(WorkShift shift) =>
        shift.Start.Closes > shift.Start.Opens && shift.MaxLength < shift.End.Closes - shift.Start.Opens;

    private static double Due(double deadline) => deadline + Grace * Math.Abs(deadline);

    private int InModel(int site) =>
        site == 0 ? type.End
        : site == TypeSite ? type.Start
        : site;

    private bool MayServe(int site) => model.IsCustomer(site) && type.MayServe?[site] != false;

    private bool IsOpen(int from, int to)
    {
        if (from == 0)
            return to == TypeSite;
        if (from == TypeSite)
            return MayServe(to);
        if (from == to || !MayServe(from))
            return false;
        var group = model.Orders?.Groups[from] ?? OrderTerms.None;
        return to == 0 || (MayServe(to) && (group == OrderTerms.None || group != model.Orders!.Groups[to]));
    }

    private double Cost(int from, int to)
    {
        if (from == 0)
            return type.FixedCost;
        var cost = model.LegCost(type, InModel(from), InModel(to));
        if (type.Shift is not { } shift)
            return cost;

        // Drawn days may be quicker on average than the mean times.
        var timeCost = model.Hours!.Days is null ? shift.TimeCost : 0;
        var serviceCost = model.IsCustomer(from) ? shift.ServiceCost : 0;
        return cost + timeCost * (services[from] + Time(InModel(from), InModel(to))) + serviceCost * services[from];
    }

    /// <summary>A timetable's trips include the service before them.</summary>
    private double Time(int from, int to) =>
        model.Times is { } times
            ? Math.Max(0, times.Mean(from, to) - times.Service(from))
            : type.Travel!.Time(from, to);

    private double Service(int site)
    {
        if (model.Hours is not { } hours)
            return model.Times?.Service(site) ?? 0;
        var isAlone = model.IsCustomer(site) && hours.Places.Count(place => place == hours.Places[site]) == 1;
        return type.Shift!.Services[site] + (isAlone ? type.Shift.Setups[site] : 0);
    }

    private Opening[] WindowsOf(int site)
    {
        if (model.IsCustomer(site))
            return model.Hours?.Windows[site] ?? [new(model.Times!.Earliest[site], model.Times.Deadline[site])];
        if (site != TypeSite)
            return [Opening.Always];
        return [type.Shift?.Start ?? new(model.Times!.Earliest[type.Start], model.Times.Earliest[type.Start])];
    }

    private Resource SharesOf(double limit, double[] atSites, Func<int, int, double> onLeg)
    {
        var onLegs = new double[Costs.Length];
        for (var arc = sites; arc < onLegs.Length; arc++)
        {
            if (double.IsFinite(Costs[arc]))
                onLegs[arc] = onLeg(InModel(arc / sites), InModel(arc % sites)) / limit;
        }

        return new(Array.ConvertAll(atSites, amount => amount / limit), onLegs);
    }

    private (Resource? Time, bool Leads) TimeResource()
    {
        Opening[][] windows = [.. Enumerable.Range(0, sites).Select(WindowsOf)];
        var served = Array.FindAll(model.AllCustomers(), MayServe);
        var start = windows[TypeSite][0];
        var end = type.Shift is { } shift
            ? Math.Min(shift.End.Closes, start.Closes + shift.MaxLength)
            : model.Times!.Deadline[type.End];
        var hasWindows = Array.Exists(served, site => windows[site][^1].Closes < end);
        if (served.Length == 0 || (!hasWindows && !double.IsFinite(end)))
            return (null, false);

        // A vehicle that never idles is back by then, whatever its route.
        var lastOpening = served.Append(TypeSite).Max(site => windows[site][^1].Opens);
        var longestWork = served
            .Append(TypeSite)
            .Sum(from => services[from] + served.Append(type.End).Max(to => Time(InModel(from), to)));
        var surelyBack = lastOpening + longestWork;
        end = Math.Min(end, served.Max(site => windows[site][^1].Closes + services[site] + Time(site, type.End)));
        var span = Due(Math.Min(end, surelyBack)) + Grace * Math.Abs(start.Opens) - start.Opens;
        if (span <= 0)
            return (null, false);
        Opening Scaled(Opening window) =>
            new((window.Opens - start.Opens) / span, (Due(window.Closes) - start.Opens) / span);
        var time = SharesOf(span, services, Time) with
        {
            Windows = Array.ConvertAll(windows, ofSite => Array.ConvertAll(ofSite, Scaled)),
        };
        return (time, hasWindows && end <= surelyBack);
    }
}
