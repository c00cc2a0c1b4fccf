using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Towtank.Benchmarks;

/// <summary>The yardstick: a dense solve as the papers do it, by the system's OpenBLAS on one thread.</summary>
internal static class OpenBlas
{
    private delegate void SetThreads(int count);

    private delegate void Factorise(
        ref int rows,
        ref int columns,
        ref double matrix,
        ref int stride,
        ref int pivots,
        out int status
    );

    private delegate nint CoreName();

    /// <summary>CPU seconds for one LU in double precision, or null where OpenBLAS is not installed.</summary>
    public static double? LuSeconds(int unknowns, bool isComplex = false)
    {
        // OpenBLAS gets the same vectors as we do. Left alone, it falls back to AVX2 on a processor newer than itself,
        // and ignores DOTNET_EnableAVX512=0.
        var coreType = Avx512F.IsSupported ? "SkylakeX\0"u8 : "Haswell\0"u8;
        if (Avx2.IsSupported && OperatingSystem.IsLinux())
            _ = SetEnvironment("OPENBLAS_CORETYPE\0"u8.ToArray(), coreType.ToArray(), overwrite: 0);
        var isInstalled =
            NativeLibrary.TryLoad("libopenblas.so.0", out var library)
            || NativeLibrary.TryLoad("libopenblas", typeof(OpenBlas).Assembly, null, out library);
        if (!isInstalled)
            return null;
        Marshal.GetDelegateForFunctionPointer<SetThreads>(NativeLibrary.GetExport(library, "openblas_set_num_threads"))(
            1
        );
        var kernels = Marshal.GetDelegateForFunctionPointer<CoreName>(
            NativeLibrary.GetExport(library, "openblas_get_corename")
        )();
        Report.Row("OpenBLAS's kernels", Marshal.PtrToStringAnsi(kernels));
        var routine = NativeLibrary.GetExport(library, isComplex ? "zgetrf_" : "dgetrf_");
        var factorise = Marshal.GetDelegateForFunctionPointer<Factorise>(routine);

        var random = new Random(1);
        var matrix = new double[(isComplex ? 2L : 1) * unknowns * unknowns];
        var pivots = new int[unknowns];
        for (var i = 0; i < matrix.Length; i++)
            matrix[i] = random.NextDouble();
        var status = 0;
        var seconds = Timing.Seconds(() =>
            factorise(ref unknowns, ref unknowns, ref matrix[0], ref unknowns, ref pivots[0], out status)
        );
        return status == 0 ? seconds : throw new InvalidOperationException($"OpenBLAS gave status {status}.");
    }

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);
}
