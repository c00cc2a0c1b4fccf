using Towtank.Reports.Figures;

namespace Towtank.Reports.Drawing;

/// <summary>The margins that a figure's panels share, so that their axes line up.</summary>
/// <param name="TitleHeight">The room for the longest title.</param>
internal sealed record PanelLayout(double OuterWidth, double Left, double Right, double TitleHeight)
{
    public const double LabelSize = 13;
    public const double TickSize = 12;

    /// <summary>The room for one more axis, along the top or at the right.</summary>
    public const double TopScaleHeight = 38;
    public const double Below = 52;

    private const double AxisWidth = 62;
    private const double PlainMargin = 20;
    private const double RightScaleWidth = 54;

    // A label beside the y axis may reach this far past the plot, at both ends together.
    private const double LabelOverhang = 40;

    // Narrower panels than this are drawn taller, to leave room for their labels.
    private const double NarrowWidth = 300;

    /// <summary>Between the axes.</summary>
    public double Width => OuterWidth - Left - Right;

    public static PanelLayout Of(Figure figure, double outerWidth)
    {
        var right = figure.Panels.Any(panel => panel.Right is not null) ? RightScaleWidth : PlainMargin;
        var layout = new PanelLayout(outerWidth, AxisWidth, right, 0);
        var labelHeight = figure.Panels.Max(panel =>
        {
            var label = LabelUp(panel.Y.Label, layout.Width * layout.AspectOf(panel));
            return label.Height - label.LineHeight;
        });
        layout = layout with { Left = AxisWidth + Math.Max(0, labelHeight) };
        return layout with
        {
            TitleHeight = figure.Panels.Max(panel =>
                panel.Title is null ? 0 : layout.Title($"(a) {panel.Title}").Height
            ),
        };
    }

    public static TextLines LabelUp(string label, double height) =>
        TextLines.Wrap(label, height + LabelOverhang, LabelSize);

    public double AspectOf(Plot plot) => Width < NarrowWidth ? Math.Max(plot.Aspect ?? 0.8, 0.6) : plot.Aspect ?? 0.62;

    public TextLines Title(string title) => TextLines.Wrap(title, OuterWidth - Left, LabelSize);
}
