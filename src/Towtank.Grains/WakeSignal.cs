using System.Threading.Channels;

namespace Towtank.Grains;

/// <summary>Wakes one loop from its pause. A wake-up that comes while the loop is busy ends its next pause.</summary>
internal sealed class WakeSignal
{
    private readonly Channel<bool> channel = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );

    private Task<bool>? next;

    public void Wake() => channel.Writer.TryWrite(true);

    public async Task Pause(TimeSpan longest)
    {
        next ??= channel.Reader.ReadAsync().AsTask();
        using var timer = new CancellationTokenSource();
        if (await Task.WhenAny(next, Task.Delay(longest, timer.Token)) == next)
            next = null;
        await timer.CancelAsync();
    }
}
