using System.Text;
using Ssos.Spec.Limits;

namespace Ssos.Spec.Printing;

/// <summary>
/// Text that is cut at the limit. A printer stops once it is full, so its time depends on that limit and not on the term.
/// </summary>
internal sealed class Page
{
    public const string CutMark = " ... (cut)";

    private readonly StringBuilder text = new();

    public bool IsFull => text.Length > InputLimits.PrintedLength;

    public void Write(string part) => text.Append(part);

    public void WriteIf(bool wanted, string part) => text.Append(wanted ? part : "");

    public override string ToString()
    {
        if (!IsFull)
        {
            return text.ToString();
        }

        int length = InputLimits.PrintedLength - (char.IsLowSurrogate(text[InputLimits.PrintedLength]) ? 1 : 0);
        return text.ToString(0, length) + CutMark;
    }
}
