namespace Ssos.Cli.Text;

/// <summary>Writes lines of styled text at one indentation, and wraps them to the terminal's width.</summary>
internal sealed record Page(TextWriter Writer, int Width, bool Colour)
{
    /// <summary>Text that hangs from a label gets at least this much room, even if that overruns a narrow terminal.</summary>
    private const int LeastRoom = 24;

    /// <summary>Whether to leave nothing out of long traces and lists.</summary>
    public bool Full { get; init; }

    private int Indent { get; init; }

    public Page Indented(int columns = 2) => this with { Indent = Indent + columns };

    /// <summary>Writes one line, however long it is.</summary>
    public void Line(params ReadOnlySpan<Styled> pieces)
    {
        if (!pieces.IsEmpty)
        {
            Begin(pieces);
        }

        Writer.WriteLine();
    }

    /// <summary>Writes a label, then text that wraps at spaces and goes on below its own start.</summary>
    public void Paragraph(ReadOnlySpan<Styled> label, params ReadOnlySpan<Styled> text)
    {
        Flow flow = new(this, Begin(label));
        foreach (Styled piece in text)
        {
            flow.Words(piece);
        }

        Writer.WriteLine();
    }

    /// <summary>Writes a label, then items between commas. A line breaks inside an item only if no line could hold it.</summary>
    public void List(ReadOnlySpan<Styled> label, IReadOnlyList<string> items, Style style = Style.Plain)
    {
        Flow flow = new(this, Begin(label));
        for (int i = 0; i < items.Count; i++)
        {
            flow.Item(new Styled(i + 1 < items.Count ? items[i] + "," : items[i], style));
        }

        Writer.WriteLine();
    }

    /// <returns>The column after the pieces.</returns>
    private int Begin(ReadOnlySpan<Styled> pieces)
    {
        Space(Indent);
        int column = Indent;
        foreach (Styled piece in pieces)
        {
            column += Put(piece);
        }

        return column;
    }

    private void Space(int columns)
    {
        for (int i = 0; i < columns; i++)
        {
            Writer.Write(' ');
        }
    }

    /// <returns>How many columns it took.</returns>
    private int Put(Styled piece)
    {
        string text = Glyphs.Printable(piece.Text);
        Writer.Write(Colour && piece.Style != Style.Plain ? $"\e[{(int)piece.Style}m{text}\e[0m" : text);
        return Glyphs.Width(text);
    }

    /// <summary>The text to the right of a label.</summary>
    private sealed class Flow(Page page, int margin)
    {
        private const int Hang = 2;

        private readonly int room = Math.Max(page.Width - margin, LeastRoom);
        private int used;
        private bool spaced;

        public void Item(Styled item)
        {
            int width = Glyphs.Width(item.Text);
            if (used > 0 && used + 1 + width > room)
            {
                Break(hang: 0);
            }

            spaced = used > 0;
            if (width <= room)
            {
                Word(item);
                return;
            }

            int start = 0;
            for (int end; (end = BreakIn(item.Text, start, room - used)) > 0; start = end + 1)
            {
                Word(item with { Text = item.Text[start..end] });
                Break(Hang);
            }

            Word(item with { Text = item.Text[start..] });

            // The next item starts a line, so that it is not taken for a part of this one.
            used = room;
        }

        public void Words(Styled piece)
        {
            string[] words = piece.Text.Split(' ');
            for (int i = 0; i < words.Length; i++)
            {
                spaced |= i > 0;
                if (words[i].Length > 0)
                {
                    Word(piece with { Text = words[i] });
                }
            }
        }

        /// <summary>
        /// The space to break a term at: of those that leave the line half full, the last one inside the fewest brackets.
        /// </summary>
        /// <returns>-1 if the rest fits, or has no space.</returns>
        private static int BreakIn(string term, int start, int room)
        {
            if (term.Length - start <= room)
            {
                return -1;
            }

            (int best, int bestDepth, int depth) = (-1, int.MaxValue, 0);
            for (int i = start + 1; i <= start + room; i++)
            {
                depth += term[i - 1] is '(' or '[' or '{' ? 1 : term[i - 1] is ')' or ']' or '}' ? -1 : 0;
                if (term[i] == ' ' && (depth <= bestDepth || best < start + (room / 2)))
                {
                    (best, bestDepth) = (i, depth);
                }
            }

            return best > 0 ? best : term.IndexOf(' ', start + room);
        }

        private void Word(Styled word)
        {
            if (spaced && used + 1 + Glyphs.Width(word.Text) > room)
            {
                Break(hang: 0);
            }
            else if (spaced)
            {
                used += page.Put(" ");
            }

            used += page.Put(word);
            spaced = false;
        }

        private void Break(int hang)
        {
            page.Writer.WriteLine();
            page.Space(margin + hang);
            used = hang;
        }
    }
}
