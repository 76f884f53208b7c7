using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Routing.Pages;

/// <summary>
/// Markup. It can be made only from an interpolated string, and whatever fills a hole is escaped unless it is markup
/// itself.
/// </summary>
internal readonly struct Html
{
    private readonly string? markup;

    private Html(string markup) => this.markup = markup;

    public static Html Of(Builder markup) => new(markup.ToString());

    public static Html Concat(params IEnumerable<Html> parts) => Of($"{parts}");

    /// <summary>A file that ships in this assembly.</summary>
    public static Html Resource(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return new(reader.ReadToEnd());
    }

    public override string ToString() => markup ?? "";

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + 8 * formattedCount);

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted(string? value) => text.Append(WebUtility.HtmlEncode(Names.Printable(value ?? "")));

        public void AppendFormatted(double value) => text.Append(value.ToString("0.#", CultureInfo.InvariantCulture));

        public void AppendFormatted(Html value) => text.Append(value.markup);

        public void AppendFormatted(IEnumerable<Html> values) => text.AppendJoin("", values);

        public override string ToString() => text.ToString();
    }
}
