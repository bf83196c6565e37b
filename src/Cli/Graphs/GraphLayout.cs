using System.Globalization;
using System.Text;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;
using Ssos.Cli.Text;
using Ssos.Explorer.Pictures;

namespace Ssos.Cli.Graphs;

/// <summary>A place on the page, where y grows downwards.</summary>
internal readonly record struct Spot(double X, double Y);

/// <param name="Path">In SVG's notation.</param>
/// <param name="Before">A point on the way to <paramref name="End"/>, which gives the arrow its direction.</param>
internal sealed record Route(string Path, Spot End, Spot Before, Spot Label);

/// <summary>Places the states that are drawn from the start, in layers, with MSAGL.</summary>
internal sealed class GraphLayout
{
    private const int MostStatesWithFacts = 24;
    private const int MostLabelledEdges = 90;
    private const int MostNarrowEdges = 400;
    private const int MostLanesInLayer = 4;
    private const int WidestNarrowLayer = 7;
    private const int MostRoutedEdges = 1000;
    private const int LongestLabel = 24;
    private const double LabelHeight = 14;
    private const double LabelGap = 5;
    private const double LoopRoom = 34;

    private readonly Picture picture;
    private readonly bool mirrored;
    private readonly Dictionary<int, Node> nodes = [];
    private readonly Dictionary<PictureEdge, Edge> routed = new(ReferenceEqualityComparer.Instance);

    public GraphLayout(Picture picture)
    {
        this.picture = picture;
        List<PictureEdge> drawn = [.. picture.Edges.Where(edge => picture.States[edge.From].Drawn && picture.States[edge.To].Drawn)];

        // A few long runs, which is how a large graph starts, have room beside them for all that a small graph shows.
        List<int> layers = [.. picture.States.Where(state => state.Drawn).CountBy(state => state.Depth).Select(layer => layer.Value)];
        bool isNarrow = layers.TrueForAll(width => width <= WidestNarrowLayer);
        bool withFacts = isNarrow || layers.Sum() <= MostStatesWithFacts;

        // An edge that is routed past layers takes a lane in each, and many of those push the states far apart.
        long lanes = drawn.Sum(edge => Math.Max(0L, Math.Abs(Descent(edge)) - 1));
        Labelled = drawn.Count <= (isNarrow ? MostNarrowEdges : MostLabelledEdges) && lanes <= MostLanesInLayer * layers.Count;
        Boxes = [.. picture.States.Select((state, number) => StateBox.Of(number, state, withFacts))];

        var graph = new GeometryGraph();
        AddNodes(graph, drawn);

        foreach (PictureEdge edge in Labelled ? drawn.Where(edge => edge.From != edge.To) : Skeleton(drawn))
        {
            AddEdge(graph, edge);
        }

        if (nodes.Count > 0)
        {
            var settings = new SugiyamaLayoutSettings { LayerSeparation = Labelled ? 26 : 90, NodeSeparation = Labelled ? 22 : 12 };
            new LayeredLayout(graph, settings).Run();
        }

        // The room for a loop is on a state's right, so a drawing with one cannot be mirrored.
        mirrored = FirstRunIsOnTheRight() && !(Labelled && drawn.Exists(edge => edge.From == edge.To));
    }

    /// <summary>Whether there is room for the name of every edge.</summary>
    public bool Labelled { get; }

    public IReadOnlyList<StateBox> Boxes { get; }

    public static string LabelOf(PictureEdge edge) => edge.Skipped > 0
        ? Words.Count(edge.Skipped, "step")
        : Glyphs.Cut(string.Join(", ", edge.Steps.Select(step => step.Rule).Distinct()), LongestLabel);

    public Spot? PlaceOf(int state) => nodes.TryGetValue(state, out Node? node) ? SpotOf(node.Center) : null;

    public Route? RouteOf(PictureEdge edge)
    {
        if (!routed.TryGetValue(edge, out Edge? laid) || laid.Curve is null)
        {
            return null;
        }

        ICurve curve = IsTurned(edge) ? laid.Curve.Reverse() : laid.Curve;
        Point before = curve.End - curve.Derivative(curve.ParEnd);
        Point label = laid.Label is { } placed ? Beside(curve, placed) : curve[(curve.ParStart + curve.ParEnd) / 2];
        return new Route(PathOf(curve), SpotOf(curve.End), SpotOf(before), SpotOf(label));
    }

    private static double LabelWidth(PictureEdge edge) => (Glyphs.Width(LabelOf(edge)) * StateBox.LetterWidth) + (2 * LabelGap);

    /// <summary>MSAGL places a label before it straightens the edge, which may then cut its corner. This moves it clear.</summary>
    private static Point Beside(ICurve curve, Label label)
    {
        const int Samples = 64;
        List<double> crossing =
        [
            .. Enumerable.Range(0, Samples + 1)
                .Select(sample => curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * sample / Samples)])
                .Where(point => Math.Abs(point.Y - label.Center.Y) <= LabelHeight / 2)
                .Select(point => point.X - label.Center.X),
        ];
        if (crossing.Count == 0)
        {
            return label.Center;
        }

        double half = label.Width / 2;
        double shift = crossing.Average() > 0 ? Math.Min(0, crossing.Min() - half) : Math.Max(0, crossing.Max() + half);
        return label.Center + new Point(Math.Clamp(shift, -half, half), 0);
    }

    /// <summary>The panel has the first of two runs on the left, and the drawing should agree.</summary>
    private bool FirstRunIsOnTheRight()
    {
        double Middle(PictureRun run) => run.Frames.Average(frame => nodes[frame.State].Center.X);
        return picture.Runs.FirstOrDefault(runs => runs.Count == 2) is [var first, var second] && Middle(first) > Middle(second);
    }

    private Spot SpotOf(Point point) => new(Math.Round(mirrored ? -point.X : point.X, 1), Math.Round(-point.Y, 1));

    private string PathOf(ICurve curve)
    {
        var path = new StringBuilder();
        void Add(char command, params Point[] points) => path.Append(command).AppendJoin(
            ' ', points.Select(SpotOf).Select(spot => string.Create(CultureInfo.InvariantCulture, $"{spot.X} {spot.Y}")));

        Add('M', curve.Start);
        foreach (ICurve segment in curve is Curve pieces ? pieces.Segments : [curve])
        {
            if (segment is CubicBezierSegment bezier)
            {
                Add('C', bezier.B(1), bezier.B(2), bezier.B(3));
            }
            else
            {
                Add('L', segment.End);
            }
        }

        return path.ToString();
    }

    /// <summary>
    /// The edges that shape a large graph; the page draws the others by itself. One that spans layers costs a node in each, and a
    /// dense graph full of those would take minutes.
    /// </summary>
    private IEnumerable<PictureEdge> Skeleton(List<PictureEdge> drawn)
    {
        List<PictureEdge> downward = drawn.FindAll(edge => Descent(edge) == 1);
        return downward.Count <= MostRoutedEdges ? downward : downward.DistinctBy(edge => edge.To);
    }

    private int Descent(PictureEdge edge) => picture.States[edge.To].Depth - picture.States[edge.From].Depth;

    /// <summary>An edge back towards the start is laid out the other way round, so that the start stays at the top.</summary>
    private bool IsTurned(PictureEdge edge) => Descent(edge) < 0 || (Descent(edge) == 0 && edge.To < edge.From);

    private void AddNodes(GeometryGraph graph, List<PictureEdge> drawn)
    {
        var loops = drawn.Where(edge => edge.From == edge.To).ToDictionary(edge => edge.From);
        foreach ((int number, PictureState state) in picture.States.Index().Where(state => state.Item.Drawn))
        {
            StateBox box = Boxes[number];
            nodes[number] = new Node(CurveFactory.CreateRectangle(box.Width, box.Height, default));
            graph.Nodes.Add(nodes[number]);

            // The page draws a step to the same state on that state's right. This one only keeps the room free.
            if (Labelled && loops.TryGetValue(number, out PictureEdge? loop))
            {
                var edge = new Edge(nodes[number], nodes[number]);
                edge.Label = new Label(LoopRoom + LabelWidth(loop), LabelHeight, edge);
                graph.Edges.Add(edge);
            }
        }
    }

    private void AddEdge(GeometryGraph graph, PictureEdge edge)
    {
        Edge laid = IsTurned(edge) ? new Edge(nodes[edge.To], nodes[edge.From]) : new Edge(nodes[edge.From], nodes[edge.To]);
        if (Labelled)
        {
            laid.Label = new Label(LabelWidth(edge), LabelHeight, laid);
        }

        routed[edge] = laid;
        graph.Edges.Add(laid);
    }
}
