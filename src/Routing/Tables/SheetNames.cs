namespace Routing.Tables;

/// <summary>Hands out names for the sheets of one workbook: each legal in Excel, and unlike the others.</summary>
internal sealed class SheetNames
{
    private const int Longest = 31;
    private const string Forbidden = @"\/?*[]:'";

    /// <summary>Excel keeps the name History for itself.</summary>
    private readonly HashSet<string> taken = new(["History"], StringComparer.OrdinalIgnoreCase);

    public string Take(string wanted)
    {
        static bool IsLegal(char c) =>
            !char.IsControl(c) && !char.IsSurrogate(c) && c < '\uFFFE' && !Forbidden.Contains(c);
        var legal = string.Concat(wanted.Select(c => IsLegal(c) ? c : ' ')).Trim();
        if (legal.Length == 0)
            legal = "Sheet";
        var name = Fit(legal, "");
        for (var copy = 2; !taken.Add(name); copy++)
            name = Fit(legal, Invariant($" ({copy})"));
        return name;
    }

    private static string Fit(string name, string suffix) =>
        name[..Math.Min(name.Length, Longest - suffix.Length)].TrimEnd() + suffix;
}
