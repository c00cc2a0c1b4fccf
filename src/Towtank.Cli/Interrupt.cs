using System.Runtime.InteropServices;

namespace Towtank.Cli;

/// <summary>
/// Ctrl-C and SIGTERM. The first asks for an orderly stop, the second for haste, and the third ends the process.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource first = new();
    private readonly CancellationTokenSource second = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interrupt() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];

    public CancellationToken First => first.Token;

    public CancellationToken Second => second.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        first.Dispose();
        second.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = !second.IsCancellationRequested;
        _ = (first.IsCancellationRequested ? second : first).CancelAsync();
    }
}
