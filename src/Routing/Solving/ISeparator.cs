namespace Routing.Solving;

/// <summary>
/// Looks for cuts that a point violates, in this process or on remote workers. Points and cuts carry their meaning,
/// never a linear program's column numbers. A separator may miss cuts, and may answer with cuts for an earlier point: a
/// proof rests on neither.
/// </summary>
internal interface ISeparator<in TPoint, TCut>
{
    /// <summary>Cuts to remember from the start.</summary>
    IEnumerable<TCut> Known => [];

    /// <param name="point">The optimum of the relaxation.</param>
    /// <param name="urgent">False when the caller has cuts to go on with, and wants only what costs it no time.</param>
    IReadOnlyList<TCut> Separate(TPoint point, bool urgent);

    /// <summary>Told of each cut that entered the linear program, from whatever source.</summary>
    void Adopted(TCut cut) { }
}
