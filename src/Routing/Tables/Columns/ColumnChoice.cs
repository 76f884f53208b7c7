namespace Routing.Tables;

/// <summary>The user's word on what a column means, as in <c>--column deadline=K2</c>.</summary>
/// <param name="RoleName">A role's name, with a number after it for a further window or break.</param>
/// <param name="Heading">The column's heading.</param>
internal sealed record ColumnChoice(string RoleName, string Heading)
{
    public const string Option = "--column";

    /// <summary>Other names of roles, as the fields of a problem file have them.</summary>
    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["delivery"] = "demand",
        ["windows"] = "window",
        ["name"] = "id",
    };

    public int? Number => char.IsAsciiDigit(RoleName[^1]) ? RoleName[^1] - '0' : null;

    /// <exception cref="InputException">It has no such form, or names no role.</exception>
    public static ColumnChoice Parse(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } role, { Length: > 0 } heading])
            throw new InputException(Option, $"{Names.Quote(text)} is not ROLE=HEADING. Give one such as deadline=K2.");
        var choice = new ColumnChoice(role, heading);
        if ((choice.RoleAmong(SiteRoles.All) ?? choice.RoleAmong(VehicleRoles.All)) is not null)
            return choice;
        var ofSites = Array.ConvertAll(SiteRoles.All, known => known.Name);
        var ofVehicles = Array.ConvertAll(VehicleRoles.All, known => known.Name);
        throw new InputException(
            Option,
            $"{Names.Quote(role)} is not a role. Did you mean '{Names.Nearest(role, [.. ofSites, .. ofVehicles])}'? "
                + $"Sites have {string.Join(", ", ofSites)}. Vehicles have {string.Join(", ", ofVehicles)}."
        );
    }

    /// <summary>An option as a shell needs it.</summary>
    public static string Written(string role, string heading)
    {
        var value = $"{role}={Names.Printable(heading)}";
        var isPlain = heading.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.');
        return isPlain ? $"{Option} {value}" : $"{Option} '{value.Replace("'", @"'\''")}'";
    }

    /// <summary>A role goes by its name, or by any heading that means it.</summary>
    public Role? RoleAmong(Role[] roles)
    {
        var name = Number is null ? RoleName : RoleName[..^1];
        var key = Words.Key(Aliases.GetValueOrDefault(name.ToLowerInvariant(), name));
        return Array.Find(roles, role => Words.Key(role.Name) == key)
            ?? Array.Find(roles, role => role.Headings.HasKey(key));
    }
}
