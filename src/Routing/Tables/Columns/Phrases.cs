namespace Routing.Tables;

/// <summary>The ways in which people write one thing, each kept as its <see cref="Words.Key(string)"/>.</summary>
internal sealed class Phrases
{
    public static readonly Phrases None = new();

    private readonly HashSet<string> keys;

    /// <param name="lists">Phrases, with commas between them.</param>
    public Phrases(params string[] lists) => keys = [.. lists.SelectMany(list => list.Split(',')).Select(Words.Key)];

    private Phrases(HashSet<string> keys) => this.keys = keys;

    public IReadOnlyCollection<string> Keys => keys;

    public bool HasKey(string key) => keys.Contains(key);

    public bool Has(string text) => keys.Contains(Words.Key(text));

    public Phrases Or(params string[] lists) => Or(new Phrases(lists));

    public Phrases Or(Phrases others) => new(keys.Union(others.keys).ToHashSet());

    public Phrases Beside(params string[] lists) => Beside(new Phrases(lists));

    /// <summary>Each of these with each of the others, in either order: "shift start" and "start shift".</summary>
    public Phrases Beside(Phrases others)
    {
        var pairs = new HashSet<string>();
        foreach (var key in keys)
        {
            foreach (var other in others.keys)
            {
                pairs.Add(key + other);
                pairs.Add(other + key);
            }
        }

        return new(pairs);
    }
}
