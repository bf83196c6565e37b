using Microsoft.Win32.SafeHandles;

namespace Ssos.Cli.Terminals;

/// <summary>Standard output or error, as a stream that fails with an <see cref="OutputException"/>.</summary>
internal sealed class StandardStream(string name, Func<Stream> open) : Stream
{
    private const int BrokenPipe = 32;

    /// <summary>A write to a pipe of at most this much is done whole or not at all, so it can be tried again.</summary>
    private static readonly int AtomicBytes = OperatingSystem.IsLinux() ? 4096 : 512;

    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    private Stream? inner;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static StandardStream Output() => new("standard output", () => OutputPipe() ?? Console.OpenStandardOutput());

    public static StandardStream Error() => new("standard error", Console.OpenStandardError);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            try
            {
                inner ??= open();
                int count = inner is FileStream ? Math.Min(buffer.Length, AtomicBytes) : buffer.Length;
                inner.Write(buffer[..count]);
                buffer = buffer[count..];
            }
            catch (IOException full) when (full.HResult == WouldBlock)
            {
                Thread.Sleep(1);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
            {
                string reason = failure.HResult == BrokenPipe ? "the pipe was closed" : failure.GetBaseException().Message;
                throw new OutputException($"cannot write to {name}: {reason}");
            }
        }
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>
    /// The console's own stream takes a closed pipe for success, and a long run would go on for nobody. A file keeps that stream,
    /// since a <see cref="FileStream"/> would not move the position that it shares with the shell.
    /// </summary>
    private static FileStream? OutputPipe()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return null;
        }

        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? null : stream;
    }
}
