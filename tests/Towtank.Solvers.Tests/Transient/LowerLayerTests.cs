using Towtank.Hydrodynamics;
using Towtank.Hydrodynamics.Panels;
using Towtank.Hydrodynamics.Transient;

namespace Towtank.Solvers.Tests.Transient;

public sealed class LowerLayerTests
{
    private const double Shallow = 0.4;

    /// <summary>
    /// cos(k (x − face)) cosh(k (z + depth)) is harmonic, and sends no water through the face or the bottom.
    /// </summary>
    [Theory]
    [InlineData(0.2, 2, 0)]
    [InlineData(2.6, 1, 0)]
    [InlineData(2.6, 4, 0)]
    [InlineData(2.6, 1, 1)]
    public void A_standing_wave_against_the_face_draws_the_exact_flux_up_to_the_face_and_none_beyond(
        double thickness,
        double wavenumber,
        int acrossMode
    )
    {
        var across = acrossMode * Math.PI / 3;
        var size = double.Hypot(wavenumber, across);
        double Potential(double x, double y) => Math.Cos(wavenumber * x) * Math.Cos(across * y);
        var exact = size * Math.Tanh(size * thickness);

        var cells = Fluxes(new BottomStep(0, Shallow + thickness), Potential);

        var beforeFace = cells.Where(cell => cell.X is < 0 and > -3);
        Assert.All(beforeFace, cell => Assert.Equal(exact * Potential(cell.X, cell.Y), cell.Flux, 0.03 * exact));
        Assert.All(cells.Where(cell => cell.X > 0), cell => Assert.Equal(0, cell.Flux));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2.5)]
    public void All_the_water_that_enters_the_layer_leaves_it_upwards(double slopeLength)
    {
        var cells = Fluxes(new BottomStep(0.03, 2, slopeLength), (x, y) => x + Math.Sin(3 * x + y));
        Assert.InRange(
            Math.Abs(cells.Sum(cell => cell.Flux * cell.Width)) / cells.Sum(cell => Math.Abs(cell.Flux) * cell.Width),
            0,
            1e-3
        );
    }

    /// <summary>
    /// For φ = x over a long slope, the flux is that of the long-wave equation: −(d φ_x)_x, which is the bottom's
    /// slope.
    /// </summary>
    [Fact]
    public void A_stream_up_a_slope_rises_as_fast_as_the_bottom()
    {
        var cells = Fluxes(new BottomStep(-4, Shallow + 0.1, 8), (x, _) => x);
        Assert.Equal(0.1 / 8, cells.Where(cell => Math.Abs(cell.X) < 3).Average(cell => cell.Flux), 0.03 * 0.1 / 8);
    }

    private static List<(double X, double Y, double Width, double Flux)> Fluxes(
        BottomStep step,
        Func<double, double, double> potential
    )
    {
        var run = Runs.Wigley(Shallow, lengths: 1) with
        {
            Bottom = step,
            Grid = new GridSettings { LengthsAhead = 2, LengthsAstern = 3 },
        };
        var grid = new TransientGrid(run);
        var panelling = grid.Panel(run.Tow.Tank, surface => LowerLayer.StripsUnder(surface, Shallow, grid.Spacing));
        var lattice = panelling.Lattice;
        var points = panelling.Points(new Window(new(0, lattice.Columns), new(0, lattice.Width)));
        var rows = new float[lattice.Cells];

        var layer = new LowerLayer(panelling, step, Shallow);
        layer.MoveTo(0);
        layer.Amend(
            [Array.ConvertAll(points, point => (float)potential(point.X, point.Y))],
            new float[lattice.Cells],
            rows
        );

        return
        [
            .. new Window(panelling.ActiveColumns, panelling.PlateStrips)
                .Each()
                .Select(cell =>
                {
                    var index = cell.Column * lattice.Width + cell.Strip;
                    var strip = lattice.Strips[cell.Strip];
                    return (points[index].X, points[index].Y, strip.To - strip.From, -(double)rows[index]);
                }),
        ];
    }
}
