using System.Numerics;
using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>
/// One vehicle's route under search. Leg i runs from site i to site i + 1, and the start and the end count as sites.
/// Its arrays reach a whole vector past the last leg, so that places can be judged a vector at a time.
/// </summary>
internal sealed class WorkingRoute
{
    /// <summary>A vehicle has its route and a twin, so that a step can be undone.</summary>
    public const int SlotsPerVehicle = 2;

    /// <summary>A detour that replaces such a leg costs infinitely much, so the padding is never chosen.</summary>
    private const float NoLeg = float.NegativeInfinity;

    /// <summary>A rate of 0 would turn the padding's infinite detours into no number at all.</summary>
    private const float LeastRate = 1e-30f;

    private readonly VehicleModel model;
    private readonly LegCosts costs;
    private readonly LegCosts plane;
    private readonly double rate;
    private readonly double fixedCost;
    private double length;
    private int[] sites = [];
    private float[] legs = [];
    private float[] xs = [];
    private float[] ys = [];

    public WorkingRoute(int vehicle, int slot, int typeNumber, VehicleModel model, FleetLegs legs)
    {
        this.model = model;
        var type = model.Fleet[typeNumber];
        (costs, rate) = legs.Costs(type);
        plane = legs.Plane ?? costs;
        fixedCost = type.FixedCost;
        Rate = Math.Max((float)rate, LeastRate);
        Vehicle = vehicle;
        Slot = slot;
        TypeNumber = typeNumber;
        Type = type;
        Assign([]);
    }

    /// <summary>The vehicle's number in its plan. A route on trial stands in for one vehicle after another.</summary>
    public int Vehicle { get; set; }

    /// <summary>Where rules keep this route's summaries.</summary>
    public int Slot { get; }

    public int TypeNumber { get; }

    public VehicleType Type { get; }

    /// <summary>The number of stops, reloads included.</summary>
    public int Count { get; private set; }

    public int Reloads { get; private set; }

    public int Customers => Count - Reloads;

    /// <summary>The fixed cost and that of the legs.</summary>
    public double Cost => Count == 0 ? 0 : fixedCost + LegCost;

    public double LegCost => rate * length;

    /// <summary>A leg costs its value in this table times <see cref="Rate"/>.</summary>
    public LegCosts Legs => costs;

    /// <inheritdoc cref="Legs"/>
    public float Rate { get; }

    /// <summary>What a first stop costs beyond its legs; 0 once there is one.</summary>
    public float OpeningCost => Count == 0 ? (float)fixedCost : 0;

    /// <summary>The length that an array needs to hold a value for each site and be read in whole vectors.</summary>
    public int PaddedLength => sites.Length;

    public ReadOnlySpan<int> Stops => sites.AsSpan(1, Count);

    /// <summary>The start, the stops and the end.</summary>
    public ReadOnlySpan<int> Sites => sites.AsSpan(0, Count + 2);

    private static int Lanes => Vector<float>.Count;

    public ReadOnlySpan<int> SitesFrom(int index) => sites.AsSpan(index, Lanes);

    public Vector<float> LegsFrom(int index) => new(legs, index);

    public Vector<float> XsFrom(int index) => new(xs, index);

    public Vector<float> YsFrom(int index) => new(ys, index);

    /// <summary>The detours to a customer in any table, given those in <see cref="Legs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Detours DetoursIn(LegCosts table, int position, int customer, Detours known) =>
        table == costs ? known : table.Around(this, position, customer);

    public void Assign(ReadOnlySpan<int> stops)
    {
        Reserve(stops.Length);
        Count = stops.Length;
        SetSite(0, Type.Start);
        Reloads = 0;
        for (var i = 0; i < stops.Length; i++)
        {
            SetSite(i + 1, stops[i]);
            Reloads += model.IsCustomer(stops[i]) ? 0 : 1;
        }

        SetSite(Count + 1, Type.End);
        length = 0;
        for (var leg = 0; leg <= Count; leg++)
            AddLeg(leg);
        PadLegs();
    }

    /// <summary>Makes the customer stop number <paramref name="position"/>, counted from 0.</summary>
    public void Insert(int position, int customer)
    {
        Reserve(Count + 1);
        length -= legs[position];

        // From the back, so that nothing is overwritten before it has moved.
        for (var from = position + 1 + (Count - position) / Lanes * Lanes; from > position; from -= Lanes)
            MoveVector(this, from, from + 1);
        Count++;
        SetSite(position + 1, customer);
        AddLeg(position);
        AddLeg(position + 1);
        PadLegs();
    }

    /// <summary>None of the stops may be a reload.</summary>
    public void Remove(int position, int stops)
    {
        for (var leg = position; leg <= position + stops; leg++)
            length -= legs[leg];
        for (var from = position + stops + 1; from <= Count + 1; from += Lanes)
            MoveVector(this, from, from - stops);
        Count -= stops;
        AddLeg(position);
        PadLegs();
    }

    public void CopyFrom(WorkingRoute other)
    {
        Reserve(other.Count);
        Count = other.Count;
        Reloads = other.Reloads;
        length = other.length;
        for (var from = 0; from <= Count + 1; from += Lanes)
            MoveVector(other, from, from);
        PadLegs();
    }

    /// <summary>
    /// Routes are short, and a call to <see cref="Array.Copy(Array, Array, int)"/> would cost more than the copy.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveVector(WorkingRoute source, int from, int to)
    {
        new Vector<int>(source.sites, from).CopyTo(sites, to);
        new Vector<float>(source.legs, from).CopyTo(legs, to);
        new Vector<float>(source.xs, from).CopyTo(xs, to);
        new Vector<float>(source.ys, from).CopyTo(ys, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetSite(int index, int site)
    {
        sites[index] = site;
        xs[index] = plane.X(site);
        ys[index] = plane.Y(site);
    }

    /// <summary>A vehicle without stops stays where it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLeg(int leg)
    {
        legs[leg] = Count == 0 ? 0 : costs[sites[leg], sites[leg + 1]];
        length += legs[leg];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PadLegs() => new Vector<float>(NoLeg).CopyTo(legs, Count + 1);

    private void Reserve(int stops)
    {
        var needed = stops + 2 + Lanes;
        if (needed <= sites.Length)
            return;
        Array.Resize(ref sites, 2 * needed);
        Array.Resize(ref legs, 2 * needed);
        Array.Resize(ref xs, 2 * needed);
        Array.Resize(ref ys, 2 * needed);
    }
}
