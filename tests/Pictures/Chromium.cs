using PuppeteerSharp;

namespace Ssos.Tests.Pictures;

/// <summary>One headless browser for all the tests of a class: the one that SSOS_CHROMIUM names, or the first on the PATH.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IBrowser? browser;

    public async Task InitializeAsync()
    {
        string[] flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
        browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Environment.GetEnvironmentVariable("SSOS_CHROMIUM") is { Length: > 0 } path ? path : OnThePath(),

            // Chromium refuses to start its sandbox as root.
            Args = Environment.IsPrivilegedProcess ? [.. flags, "--no-sandbox"] : flags,
            DefaultViewport = new ViewPortOptions { Width = 1400, Height = 850 },
            Timeout = 120_000,
        });
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }
    }

    internal Task<IPage> NewPage() => browser!.NewPageAsync();

    private static string OnThePath() =>
        Names
            .SelectMany(name => Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
                .Select(folder => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists)
        ?? throw new FileNotFoundException("These tests need Chromium. ./test.sh installs it, or SSOS_CHROMIUM can name one.");
}
