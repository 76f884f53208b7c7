using Routing.Solving;

namespace Routing.Tests.Support;

/// <summary>A crew with threads that help it until the test ends.</summary>
internal sealed class Team<TScratch> : IDisposable
    where TScratch : new()
{
    private readonly Thread[] helpers;
    private volatile bool isOver;

    public Team(int helpingThreads)
    {
        helpers = [.. Enumerable.Range(0, helpingThreads).Select(_ => new Thread(Help))];
        Array.ForEach(helpers, helper => helper.Start());
    }

    public Crew<TScratch> Crew { get; } = new();

    public void Dispose()
    {
        isOver = true;
        Array.ForEach(helpers, helper => helper.Join());
    }

    private void Help()
    {
        for (var scratch = new TScratch(); !isOver; Thread.Yield())
            Crew.Help(scratch);
    }
}
