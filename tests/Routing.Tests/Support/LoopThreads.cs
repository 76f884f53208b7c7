using Routing.Solving;

namespace Routing.Tests.Support;

/// <summary>Shared loops, with idle threads that help them until the test ends.</summary>
internal sealed class LoopThreads<TScratch> : IDisposable
    where TScratch : new()
{
    private readonly Thread[] helpers;
    private volatile bool isOver;

    public LoopThreads(int helpingThreads)
    {
        helpers = [.. Enumerable.Range(0, helpingThreads).Select(_ => new Thread(Help))];
        Array.ForEach(helpers, helper => helper.Start());
    }

    public SharedLoops<TScratch> SharedLoops { get; } = new();

    public void Dispose()
    {
        isOver = true;
        Array.ForEach(helpers, helper => helper.Join());
    }

    private void Help()
    {
        for (var scratch = new TScratch(); !isOver; Thread.Yield())
            SharedLoops.Help(scratch);
    }
}
