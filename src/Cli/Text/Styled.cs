namespace Ssos.Cli.Text;

/// <summary>Each value is the style's code on an ANSI terminal.</summary>
internal enum Style
{
    Plain = 0,
    Bold = 1,
    Faint = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}

/// <summary>A piece of text in one style.</summary>
internal readonly record struct Styled(string Text, Style Style = Style.Plain)
{
    public static implicit operator Styled(string text) => new(text);

    public static Styled Bold(string text) => new(text, Style.Bold);

    public static Styled Faint(string text) => new(text, Style.Faint);
}
