using QuikGraph;

namespace Ssos.Explorer.Search;

/// <summary>Some states of a <see cref="StateGraph"/> and the edges among them, as a view for QuikGraph's algorithms.</summary>
/// <param name="contains">Whether a state is among the <paramref name="vertices"/>.</param>
internal sealed class Subgraph(StateGraph graph, IReadOnlyList<int> vertices, Func<int, bool> contains) : IVertexListGraph<int, Edge<int>>
{
    public bool IsDirected => true;

    public bool AllowParallelEdges => false;

    public bool IsVerticesEmpty => vertices.Count == 0;

    public int VertexCount => vertices.Count;

    public IEnumerable<int> Vertices => vertices;

    public bool ContainsVertex(int vertex) => contains(vertex);

    public bool ContainsEdge(int source, int target) => contains(source) && contains(target) && graph.SuccessorsOf(source).Contains(target);

    public IEnumerable<Edge<int>> OutEdges(int vertex)
    {
        List<Edge<int>> edges = [];
        foreach (int successor in graph.SuccessorsOf(vertex))
        {
            if (contains(successor))
            {
                edges.Add(new Edge<int>(vertex, successor));
            }
        }

        return edges;
    }

    public int OutDegree(int vertex) => OutEdges(vertex).Count();

    public bool IsOutEdgesEmpty(int vertex) => OutDegree(vertex) == 0;

    public Edge<int> OutEdge(int vertex, int index) => OutEdges(vertex).ElementAt(index);

    public bool TryGetOutEdges(int vertex, out IEnumerable<Edge<int>> edges)
    {
        edges = contains(vertex) ? OutEdges(vertex) : [];
        return contains(vertex);
    }

    public bool TryGetEdge(int source, int target, out Edge<int> edge)
    {
        edge = new Edge<int>(source, target);
        return ContainsEdge(source, target);
    }

    public bool TryGetEdges(int source, int target, out IEnumerable<Edge<int>> edges)
    {
        edges = TryGetEdge(source, target, out Edge<int> edge) ? [edge] : [];
        return contains(source);
    }
}
