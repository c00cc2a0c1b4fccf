using Towtank.Studies.Analysis;
using Towtank.Studies.Points;
using Towtank.Studies.Problems;
using Towtank.Studies.Tables;

namespace Towtank.Studies.Configurations;

/// <summary>
/// A study's problem over all of its configurations. Each question about a point goes to the model of that point's own
/// configuration, so a problem is written for one hull and one tank.
/// </summary>
internal sealed class SweptModel : IProblemModel
{
    private readonly ConfigurationSet configurations;
    private readonly Configuration first;

    public SweptModel(ConfigurationSet configurations, Configuration first)
    {
        this.configurations = configurations;
        this.first = first;
        Columns = first.Model.Columns;
        Quantities = first.Model.Quantities;
        Comparisons = [.. first.Model.Comparisons.Select(Forward)];
    }

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Column> Quantities { get; }

    public IReadOnlyList<Comparison> Comparisons { get; }

    public CasePoint Resolve(PointSpec spec) => configurations.At(spec).Resolve(spec);

    private Comparison Forward(Comparison comparison, int index)
    {
        T Ask<T>(PointSpec spec, Func<Comparison, Func<PointSpec, T>> question)
        {
            var configuration = configurations.At(spec);
            return configuration.Ask(spec, question(configuration.Model.Comparisons[index]));
        }

        var measures = comparison.Measures.Select(measure => Forward(measure, index)).ToList();
        ErrorMeasure Forwarded(ErrorMeasure part) => measures.Find(measure => measure.Column == part.Column) ?? part;
        return comparison with
        {
            ReferenceOf = spec => Ask(spec, own => own.ReferenceOf),
            Measures = measures.ConvertAll(measure =>
                measure.Parts.Count == 0 ? measure : measure with { Parts = [.. measure.Parts.Select(Forwarded)] }
            ),
            MapAxes = WithRestatingAxes(comparison.MapAxes),
            TheoreticalCriticalTau = comparison.TheoreticalCriticalTau is null
                ? null
                : spec => Ask(spec, own => own.TheoreticalCriticalTau!),
        };
    }

    private ErrorMeasure Forward(ErrorMeasure measure, int comparison)
    {
        double? Percent(Outcome point, Outcome reference)
        {
            var configuration = point.Spec is { } spec ? configurations.At(spec) : first;

            // Another hull may have its measures in another order.
            var own = ReferenceEquals(configuration, first)
                ? measure
                : configuration
                    .Model.Comparisons[comparison]
                    .Measures.First(each => each.Column.Name == measure.Column.Name);
            return own.Percent(point, reference);
        }

        return measure with
        {
            Percent = Percent,
        };
    }

    // depth_m takes the same place in a map as h_over_d.
    private static List<Axis> WithRestatingAxes(IReadOnlyList<Axis> axes) =>
        [
            .. axes.SelectMany(axis =>
                    Axes.OfTow.Where(other => AxisConversions.Converted(other) == axis).Prepend(axis)
                )
                .Distinct(),
        ];
}
