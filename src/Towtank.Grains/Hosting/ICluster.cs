namespace Towtank.Grains.Hosting;

/// <summary>Where a study is run.</summary>
internal interface ICluster : IAsyncDisposable
{
    /// <summary>Null for this process's own silo.</summary>
    string? ClusterId { get; }

    /// <summary>
    /// The clusters that Redis does know, if it did not know this one when last asked; otherwise none.
    /// </summary>
    IReadOnlyList<string> OtherClusters { get; }

    /// <summary>See <see cref="ISubmissionGrain.Submit"/>. Null if no silo answered this time.</summary>
    Task<SubmissionResult?> Submit(StudyTicket ticket, CancellationToken cancellation);
}
