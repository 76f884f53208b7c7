using System.Numerics;
using System.Numerics.Tensors;

namespace Routing.Risk;

/// <summary>
/// The joint demand that is worst for every convex measure and every route: within a scenario, all customers rise
/// together through their three-point laws (Ghosal, Ho and Wiesemann, Algorithm 1). A route's load is then a vector
/// with one entry for each atom, ascending within each scenario, and loads add. Customers count from 1, as sites do.
/// </summary>
internal sealed class WorstCaseLaw
{
    /// <summary>Breakpoints this close differ by rounding alone, and merging them keeps load vectors short.</summary>
    private const double SameBreakpoint = 1e-13;

    /// <summary>
    /// Past this many entries, a customer's vector is added from its three levels instead of from a table.
    /// </summary>
    private const long DefaultTableLimit = 4_000_000;

    private readonly int[] firstAtom;
    private readonly double[]? table;
    private readonly Steps[][]? steps;

    public WorstCaseLaw(IReadOnlyList<Scenario> scenarios, long tableLimit = DefaultTableLimit)
    {
        Scenarios = scenarios;
        Customers = scenarios[0].High.Count;
        Probabilities = [.. scenarios.Select(scenario => scenario.Probability)];
        var ends = scenarios.Select(AtomEnds).ToArray();
        firstAtom = new int[scenarios.Count + 1];
        for (var w = 0; w < scenarios.Count; w++)
            firstAtom[w + 1] = firstAtom[w] + ends[w].Length;

        Width = (Atoms + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        AtomShares = new double[Width];
        AtomProbabilities = new double[Width];
        Means = new double[Customers + 1];
        Least = new double[Customers + 1];
        Most = new double[Customers + 1];
        Least.AsSpan(1).Fill(double.MaxValue);
        if (Atoms <= 3 * scenarios.Count || (long)Width * Customers <= tableLimit)
            table = new double[(Customers + 1) * Width];
        else
            steps = [.. scenarios.Select(_ => new Steps[Customers + 1])];
        for (var w = 0; w < scenarios.Count; w++)
            Tabulate(w, ends[w]);
    }

    public IReadOnlyList<Scenario> Scenarios { get; }

    public int Customers { get; }

    public int Atoms => firstAtom[^1];

    /// <summary>
    /// The length of a load vector: the atoms, padded with entries of no weight to whole SIMD vectors.
    /// </summary>
    public int Width { get; }

    /// <summary>The stated probability of each scenario.</summary>
    public double[] Probabilities { get; }

    /// <summary>The probability of each atom within its scenario.</summary>
    public double[] AtomShares { get; }

    /// <summary>The probability of each atom under the stated scenario probabilities.</summary>
    public double[] AtomProbabilities { get; }

    /// <summary>Each customer's mean demand under the stated scenario probabilities.</summary>
    public double[] Means { get; }

    /// <summary>Each customer's least demand in any atom.</summary>
    public double[] Least { get; }

    /// <summary>Each customer's greatest demand in any atom.</summary>
    public double[] Most { get; }

    /// <summary>True for samples and bare ranges, where a scenario is a single outcome.</summary>
    public bool HasOneAtomPerScenario => Atoms == Probabilities.Length;

    /// <summary>True for samples: every outcome is as likely as every other.</summary>
    public bool HasEquallyLikelyDays => HasOneAtomPerScenario && Probabilities.Distinct().Count() == 1;

    public Range AtomsOf(int scenario) => firstAtom[scenario]..firstAtom[scenario + 1];

    public void Add(Span<double> load, int customer)
    {
        if (table is not null)
        {
            var demand = table.AsSpan(customer * Width, Width);
            for (var a = 0; a < demand.Length; a += Vector<double>.Count)
                (new Vector<double>(load[a..]) + new Vector<double>(demand[a..])).CopyTo(load[a..]);
            return;
        }

        for (var w = 0; w < steps!.Length; w++)
            steps[w][customer].AddTo(load[AtomsOf(w)]);
    }

    public void Sum(ReadOnlySpan<int> customers, Span<double> load)
    {
        load.Clear();
        foreach (var customer in customers)
            Add(load, customer);
    }

    /// <summary>The cumulative probabilities at which some customer steps up, and 1.</summary>
    private static double[] AtomEnds(Scenario scenario)
    {
        var breakpoints = new List<double>();
        for (var i = 0; scenario.Mean is not null && i < scenario.High.Count; i++)
        {
            if (ThreePointLaw.Of(scenario, i) is { Varies: true } law)
                breakpoints.AddRange(law.LowChance, 1 - law.HighChance);
        }

        breakpoints.Sort();
        var ends = new List<double>();
        foreach (var breakpoint in breakpoints)
        {
            if (breakpoint is > 0 and < 1 && (ends.Count == 0 || breakpoint - ends[^1] > SameBreakpoint))
                ends.Add(breakpoint);
        }

        return [.. ends, 1];
    }

    private static int AtomsUpTo(double[] ends, double probability)
    {
        var found = Array.BinarySearch(ends, probability);
        return found >= 0 ? found + 1 : ~found;
    }

    private void Tabulate(int w, double[] ends)
    {
        for (var a = 0; a < ends.Length; a++)
        {
            AtomShares[firstAtom[w] + a] = ends[a] - (a == 0 ? 0 : ends[a - 1]);
            AtomProbabilities[firstAtom[w] + a] = AtomShares[firstAtom[w] + a] * Probabilities[w];
        }

        for (var customer = 1; customer <= Customers; customer++)
        {
            var law = ThreePointLaw.Of(Scenarios[w], customer - 1);
            var highFrom = AtomsUpTo(ends, 1 - law.HighChance);
            var levels = new Steps(
                law.Low,
                law.Mean,
                law.High,
                Math.Min(AtomsUpTo(ends, law.LowChance), highFrom),
                highFrom
            );
            if (table is not null)
                levels.AddTo(table.AsSpan(customer * Width, Width)[AtomsOf(w)]);
            else
                steps![w][customer] = levels;
            Means[customer] += Probabilities[w] * law.Mean;
            Least[customer] = Math.Min(Least[customer], law.Low);
            Most[customer] = Math.Max(Most[customer], law.High);
        }
    }

    private readonly record struct Steps(double Low, double Mean, double High, int MeanFrom, int HighFrom)
    {
        public void AddTo(Span<double> atoms)
        {
            TensorPrimitives.Add(atoms[..MeanFrom], Low, atoms[..MeanFrom]);
            TensorPrimitives.Add(atoms[MeanFrom..HighFrom], Mean, atoms[MeanFrom..HighFrom]);
            TensorPrimitives.Add(atoms[HighFrom..], High, atoms[HighFrom..]);
        }
    }
}
