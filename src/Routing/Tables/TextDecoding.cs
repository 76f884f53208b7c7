using System.Text;
using System.Text.Unicode;

namespace Routing.Tables;

/// <summary>Turns a file's bytes into text, however an editor saved it.</summary>
internal static class TextDecoding
{
    public static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(false, true),
        new UTF32Encoding(true, true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = UnicodeOf(bytes) ?? Western;
        var text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        return text.Contains('\0')
            ? throw new InputException(null, "is not a text file. Save it as plain text, in UTF-8.")
            : text;
    }

    /// <summary>Null for a legacy code page, which the bytes alone do not identify.</summary>
    public static Encoding? UnicodeOf(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return encoding;
        }

        // UTF-16 without a mark: digits and separators leave a zero in every other byte.
        var head = Math.Min(bytes.Length, 2_000);
        var even = 0;
        var odd = 0;
        for (var i = 0; i + 1 < head; i += 2)
        {
            even = even + (bytes[i] == 0 ? 1 : 0);
            odd = odd + (bytes[i + 1] == 0 ? 1 : 0);
        }
        if (Math.Abs(even - odd) > head / 8)
            return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : null;
    }
}
