namespace Routing;

/// <summary>The decisions for a problem of any kind, without their scores.</summary>
public abstract record Plan
{
    private protected Plan() { }
}
