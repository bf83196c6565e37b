using System.CommandLine;
using System.Globalization;
using Ssos.Cli.Text;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Commands;

/// <summary>
/// Options are parsed as text and converted here: the message for a bad value can then say what a good one looks like, and no
/// generic conversion has to be compiled at start-up. Each reader gives null for an option that is absent.
/// </summary>
internal static class OptionValues
{
    /// <summary>Some thirty years. A longer limit is the same thing, and might not fit a <see cref="TimeSpan"/>.</summary>
    private const double MostSeconds = 1e9;

    public static Option<string> Valued(string name, string placeholder, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = placeholder, Description = description };

    /// <summary>It takes no value, so that it cannot swallow a following `true` or `false`.</summary>
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static long? Integer(this ParseResult parsed, Option<string> option, long least = long.MinValue, long most = long.MaxValue)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        bool read = long.TryParse(text.Replace("_", ""), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value);
        if (read && least <= value && value <= most)
        {
            return value;
        }

        bool tooLarge = read ? value > most : text.Length > 0 && text.All(char.IsAsciiDigit);
        string range = tooLarge ? $" of at most {Words.Number(most)}" : least > long.MinValue ? $" of at least {Words.Number(least)}" : "";
        throw Bad(option, $"a whole number{range}", text);
    }

    public static TimeSpan? Seconds(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        return Positive(text) is { } seconds
            ? TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds))
            : throw Bad(option, "a number of seconds above 0, such as 30 or 0.5", text);
    }

    /// <summary>Reads 2G, 2GB, 2GiB, 1.5g, 500M and the like, all in powers of 1,024, or a plain number of bytes.</summary>
    public static long? Bytes(this ParseResult parsed, Option<string> option)
    {
        const long Mebibyte = 1 << 20;
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        int unitStart = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        double? unit = text[unitStart..].Trim().ToUpperInvariant() switch
        {
            "" or "B" => 1,
            "K" or "KB" or "KIB" => 1L << 10,
            "M" or "MB" or "MIB" => 1L << 20,
            "G" or "GB" or "GIB" => 1L << 30,
            "T" or "TB" or "TIB" => 1L << 40,
            _ => null,
        };
        return Positive(text[..unitStart]) * unit is >= Mebibyte and double bytes
            ? (long)Math.Min(bytes, long.MaxValue / 4)
            : throw Bad(option, "a size of at least 1M, such as 500M or 2G", text);
    }

    public static Dictionary<string, string> Assignments(this ParseResult parsed, Option<string[]> option)
    {
        Dictionary<string, string> values = [];
        foreach (string text in parsed.GetValue(option) ?? [])
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } term])
            {
                throw Bad(option, "a parameter and its value, such as N=5", text);
            }

            if (!values.TryAdd(name, term))
            {
                throw new SpecificationException(null, $"{option.Name} gives `{name}` a value twice");
            }
        }

        return values;
    }

    private static double? Positive(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) && value > 0
            ? value
            : null;

    private static SpecificationException Bad(Option option, string wanted, string text) =>
        new(null, $"{option.Name} takes {wanted}, not `{text}`");
}
