using Towtank.Geometry;
using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Seakeeping;
using Towtank.Hydrodynamics.Steady;
using Towtank.Solvers.Tests.Panels;
using Towtank.Solvers.Tests.Seakeeping;

namespace Towtank.Solvers.Tests;

public sealed class SpareCoresTests
{
    private readonly Cores cores = new();

    private SolveContext Helped => new() { SpareCores = cores };

    [Fact]
    public void Spare_cores_change_no_bit_of_a_result()
    {
        var steady = new SteadyCase(Models.WigleyIII.At(0.35, new Tank(6, 2, new FalseBottom(2, 0.3))))
        {
            Grid = new GridSettings { ColumnsPerLength = 24, GirthPanels = 5 },
        };
        var waves = Models.Spheroid.At(0.2, new Tank(4, 2.3)).HeadSeas(3).Heading(150);

        Assert.Equal(SteadyPanelSolver.Solve(steady, SolveContext.None).Cw, SteadyPanelSolver.Solve(steady, Helped).Cw);
        Assert.Equal(
            FrequencyDomainSolver.Solve(waves, SolveContext.None).Motion,
            FrequencyDomainSolver.Solve(waves, Helped).Motion
        );
        Assert.True(cores.Borrowed > 2);
        Assert.Equal(cores.Borrowed, cores.GivenBack);
    }

    [Fact]
    public void A_fault_on_either_core_reaches_the_caller_once_both_have_stopped()
    {
        Assert.Throws<DivideByZeroException>(() =>
            Helped.Both<int, int>(() => 1, () => throw new DivideByZeroException())
        );
        Assert.Throws<DivideByZeroException>(() =>
            Helped.Both<int, bool>(() => throw new DivideByZeroException(), Slow)
        );
        Assert.Equal(2, cores.GivenBack);

        static bool Slow() => SpinWait.SpinUntil(() => false, 50);
    }

    private sealed class Cores : ISpareCores
    {
        private int borrowed;
        private int givenBack;

        public int Borrowed => borrowed;

        public int GivenBack => givenBack;

        public bool TryBorrow() => Interlocked.Increment(ref borrowed) > 0;

        public void GiveBack() => Interlocked.Increment(ref givenBack);
    }
}
