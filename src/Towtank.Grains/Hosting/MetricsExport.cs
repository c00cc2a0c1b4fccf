using System.Runtime.CompilerServices;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using Towtank.Studies.Storage;

namespace Towtank.Grains.Hosting;

/// <summary>Sends metrics to an OpenTelemetry collector, if the standard environment variables name one.</summary>
internal static class MetricsExport
{
    private static readonly string[] Variables = ["OTEL_EXPORTER_OTLP_ENDPOINT", "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"];

    public static IDisposable? Start() =>
        Variables.Any(name => Environment.GetEnvironmentVariable(name) is { Length: > 0 }) ? Build() : null;

    // Kept apart, so that a run without a collector does not load the exporter.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IDisposable Build() =>
        Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(resource =>
                resource.AddService("towtank", serviceVersion: Provenance.Version).AddEnvironmentVariableDetector()
            )
            .AddMeter(Metrics.MeterName, "Microsoft.Orleans", "System.Runtime")
            .AddOtlpExporter()
            .Build();
}
