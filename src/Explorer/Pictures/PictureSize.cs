namespace Ssos.Explorer.Pictures;

/// <param name="Drawn">A graph of at most this many states is drawn whole. Of a larger one, the evidence and the outcomes are.</param>
/// <param name="Held">How many states a picture is filled up to, drawn or not. Those of the evidence are held in any case.</param>
internal sealed record PictureSize(int Drawn, int Held)
{
    public static PictureSize Default { get; } = new(300, 2000);
}
