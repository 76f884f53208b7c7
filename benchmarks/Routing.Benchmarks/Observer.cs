namespace Routing.Benchmarks;

/// <summary>Unlike <see cref="Progress{T}"/>, reports at once, on the solver's thread.</summary>
internal sealed class Observer(Action<SolveProgress> report) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => report(value);
}
