using System.Collections.Concurrent;
using PuppeteerSharp;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Pictures;

/// <summary>
/// A report that `ssos graph` wrote, open in the browser. Closing it fails the test if the page complained or fetched anything.
/// </summary>
internal sealed class OpenReport(IPage page) : IAsyncDisposable
{
    private readonly Scratch scratch = new();
    private readonly ConcurrentQueue<string> complaints = [];

    public IPage Page { get; } = page;

    public static async Task<OpenReport> Of(Chromium chromium, string specification, params string[] options)
    {
        var report = new OpenReport(await chromium.NewPage());
        await report.Load(specification, options);
        return report;
    }

    public Task<string> Text(string selector) =>
        Page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).innerText", selector);

    public Task<string[]> Texts(string selector) =>
        Page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(e => e.textContent)", selector);

    public async Task<int> Count(string selector) => (await Texts(selector)).Length;

    public async ValueTask DisposeAsync()
    {
        await Page.DisposeAsync();
        scratch.Dispose();
        Assert.Empty(complaints);
    }

    private async Task Load(string specification, string[] options)
    {
        string path = scratch.PathOf("report.html");
        var ran = Ran.Command(["graph", specification, "-o", path, .. options]);
        Assert.True(ran.Status != 2, ran.Error);

        Page.Console += (_, heard) => complaints.Enqueue($"console: {heard.Message.Text}");
        Page.PageError += (_, heard) => complaints.Enqueue($"error: {heard.Message}");
        Page.Request += (_, heard) =>
        {
            if (!heard.Request.IsNavigationRequest && !heard.Request.Url.StartsWith("data:", StringComparison.Ordinal))
            {
                complaints.Enqueue($"request: {heard.Request.Url}");
            }
        };
        await Page.GoToAsync(new Uri(path).AbsoluteUri);
    }
}
