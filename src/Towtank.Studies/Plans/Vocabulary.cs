using Towtank.Studies.Points;
using Towtank.Studies.Tables;
using static Towtank.Studies.Plans.MeasuredColumns;

namespace Towtank.Studies.Plans;

/// <summary>One thing that a heading may mean.</summary>
/// <param name="Target">The name of an axis, or of one of <see cref="MeasuredColumns"/>.</param>
/// <param name="Assumed">The unit of a heading that gives none; null where it must give one.</param>
internal sealed record Meaning(string Target, Units Units, string? Assumed);

/// <summary>The words with which engineers head their columns, as <see cref="Heading.NameOf"/> spells them.</summary>
internal static class Vocabulary
{
    private const string ModelSpeeds =
        "vm um v_m u_m v_model model_speed speed_model model_velocity carriage_speed towing_speed tow_speed vc";
    private const string ShipSpeeds =
        "vs us v_s v_ship ship_speed speed_ship full_scale_speed speed_full_scale ship_velocity";
    private const string Clearances = "ukc under_keel_clearance underkeel_clearance keel_clearance";

    /// <summary>A name may have several meanings, between which its unit decides.</summary>
    public static ILookup<string, Meaning> Meanings { get; } =
        new[]
        {
            Of(Axes.Fn, Units.Pure, "-", "fn fr fnl frl fn_l fr_l f_n f_r froude froude_number froude_no"),
            Of(
                Axes.Fh,
                Units.Pure,
                "-",
                "fh frh fnh fr_h fn_h f_h depth_froude depth_froude_number froude_depth_number"
            ),
            Of(Axes.Speed, Units.Speed, "m/s", $"speed v u velocity {ModelSpeeds}"),
            Of(Axes.Speed, Units.KnotsAsSpeed, null, ModelSpeeds),
            Of(Axes.ShipSpeed, Units.Knots, "kn", ShipSpeeds),
            Of(Axes.ShipSpeed, Units.Knots, null, "speed v u velocity"),
            Of(Axes.ShipSpeed, Units.SpeedAsKnots, null, ShipSpeeds),
            Of(
                Axes.HOverD,
                Units.Ratio,
                "-",
                "h_over_d h_over_t h_t h_d h_over_tm depth_over_draught depth_over_draft depth_ratio "
                    + "depth_draught_ratio depth_draft_ratio wd_over_t water_depth_over_draught water_depth_over_draft"
            ),
            Of(Axes.HOverD, Units.ClearanceAsDepth, null, $"{Clearances} ukc_over_t"),
            Of(Axes.KeelClearance, Units.Length, null, Clearances),
            Of(Axes.Depth, Units.Length, "m", "depth water_depth waterdepth depth_of_water h wd false_bottom_depth"),
            Of("tank_depth", Units.Length, "m", "tank_depth basin_depth"),
            Of(
                Axes.TankBreadth,
                Units.Length,
                "m",
                "tank_breadth tank_width bt basin_width basin_breadth channel_width channel_breadth"
            ),
            Of(
                Axes.FalseBottomBreadth,
                Units.Length,
                "m",
                "false_bottom_breadth false_bottom_width bd plate_width plate_breadth"
            ),
            Of(Axes.BdOverBt, Units.Ratio, "-", "bd_over_bt"),
            Of(Axes.YOffset, Units.Length, "m", "y y_offset offset lateral_offset lateral_position"),
            Of(Axes.Period, Units.Time, "s", "period wave_period"),
            Of(Axes.Period, Units.Time, null, "t tw t_w"),
            Of(Axes.Period, Units.FrequencyAsPeriod, null, "f frequency wave_frequency freq"),
            Of(Axes.Period, Units.FrequencyAsPeriod, "rad/s", "omega ω omega_0 ω0"),
            Of(Axes.Wavelength, Units.Length, "m", "wavelength wave_length lw l_w"),
            Of(Axes.Wavelength, Units.Length, null, "lambda λ"),
            Of(
                Axes.LambdaOverL,
                Units.Ratio,
                "-",
                "lambda_over_l λ_over_l lambda_over_lpp λ_over_lpp lw_over_l lw_over_lpp wavelength_ratio"
            ),
            Of(
                Axes.Heading,
                Units.Degrees,
                "deg",
                "heading wave_heading heading_angle wave_direction wave_angle mu μ chi χ"
            ),
            Of(Axes.Drift, Units.Degrees, "deg", "drift drift_angle leeway leeway_angle yaw_angle beta β"),
            Of(SettingAxes.HullDraught, Units.Length, "m", "draught draft mean_draught mean_draft"),
            Of(SettingAxes.HullDraught, Units.Length, null, "t tm t_m"),
            Of(
                SettingAxes.WaterTemperature,
                Units.Temperature,
                "°c",
                "temperature temp water_temperature water_temp t_water"
            ),
            Of(SettingAxes.WaterTemperature, Units.Temperature, null, "t tw t_w water"),
            Of("water_density", Units.Density, "kg/m3", "density water_density rho ρ"),
            Of("hull_mass", Units.Mass, "kg", "mass"),
            Of("hull_kg", Units.Length, "m", "kg vcg"),
            Of("hull_kxx", Units.Length, "m", "kxx"),
            Of("hull_kyy", Units.Length, "m", "kyy"),
            Of("hull_kzz", Units.Length, "m", "kzz"),
            Of(
                Resistance,
                Units.Force,
                "n",
                "resistance total_resistance rt rtm r_t r_tm rm drag tow_force towing_force"
            ),
            Of(Resistance, Units.Force, null, "r"),
            Of(Ct, Units.Coefficient, "-", "ct ctm c_t c_tm total_resistance_coefficient resistance_coefficient"),
            Of(
                Sinkage,
                Units.Length,
                null,
                "sinkage midship_sinkage sinkage_midship sinkage_midships sinkage_amidships sinkage_mean zvm"
            ),
            Of(
                SinkageFore,
                Units.Length,
                null,
                "sinkage_fore sinkage_fwd sinkage_fp sinkage_bow fore_sinkage forward_sinkage bow_sinkage zf zvf z_fp"
            ),
            Of(
                SinkageAft,
                Units.Length,
                null,
                "sinkage_aft sinkage_ap sinkage_stern aft_sinkage stern_sinkage za zva z_ap"
            ),
            Of(Trim, Units.Radians, null, "trim trim_angle running_trim dynamic_trim"),
            Of(SwayForce, Units.Force, "n", "sway_force side_force lateral_force fy f_y"),
            Of(SwayForce, Units.Force, null, "y"),
            Of(YawMoment, Units.Moment, "nm", "yaw_moment yawing_moment mz m_z"),
            Of(YawMoment, Units.Moment, null, "n"),
            Of(SwayCoefficient, Units.Coefficient, "-", "sway_coefficient side_force_coefficient cy c_y y_prime"),
            Of(YawCoefficient, Units.Coefficient, "-", "yaw_coefficient yaw_moment_coefficient cn c_n n_prime"),
        }
            .SelectMany(entries => entries)
            .ToLookup(entry => entry.Key, entry => entry.Value);

    /// <summary>The axes that only a hull in waves has a use for.</summary>
    public static IReadOnlySet<string> InertiaAxes { get; } = Words("hull_mass hull_kg hull_kxx hull_kyy hull_kzz");

    /// <summary>Words that may stand before a name without changing its meaning.</summary>
    public static IReadOnlySet<string> Qualifiers { get; } = Words("measured model mean nominal planned target test");

    public static IReadOnlySet<string> Labels { get; } =
        Words("label run name id test case no nr run_no run_nr run_id run_number run_name test_no test_id test_number");

    public static IReadOnlySet<string> Summaries { get; } = Words("total totals grand_total sum mean average");

    /// <summary>Columns that are plainly not conditions, and so need no warning.</summary>
    public static IReadOnlySet<string> Remarks { get; } =
        Words("note notes comment comments remark remarks date time description");

    /// <summary>A heading with one of these words names a condition of the hull, the tank or the wave.</summary>
    public static IReadOnlySet<string> Conditions { get; } =
        Words(
            "draught draughts draft drafts ta tf tap tfp heel heeling list trim drift leeway rudder "
                + "displacement mass kg gm vcg lcg "
                + "scale length lpp breadth beam width depth ukc clearance bottom bank offset current "
                + "temperature density "
                + "viscosity salinity speed velocity froude wave waves wavelength period frequency omega ω ωe "
                + "encounter amplitude "
                + "steepness height hs hw tp tz te heading"
        );

    /// <summary>With one of these words as well, it names a result or the instruments.</summary>
    public static IReadOnlySet<string> NotConditions { get; } =
        Words(
            "resistance force moment sinkage heave pitch surge air ambient room probe gauge sampling sample filter run "
                + "record waiting wait file note notes propeller shaft"
        );

    /// <summary>The conditions that are solved at zero, so that a column of zeros is met as it stands.</summary>
    public static IReadOnlySet<string> Angles { get; } = Words("heel heeling list trim drift leeway rudder beta β");

    /// <summary>Columns that name the hull or its loading in words. They are conditions only if they vary.</summary>
    public static IReadOnlySet<string> Descriptions { get; } =
        Words("hull model ship tank basin condition loading loading_condition load_condition");

    private static HashSet<string> Words(string words) => [.. words.Split(' ')];

    private static IEnumerable<KeyValuePair<string, Meaning>> Of(
        Axis axis,
        Units units,
        string? assumed,
        string names
    ) => Of(axis.Name, units, assumed, names);

    private static IEnumerable<KeyValuePair<string, Meaning>> Of(
        Column column,
        Units units,
        string? assumed,
        string names
    ) => Of(column.Name, units, assumed, names);

    private static IEnumerable<KeyValuePair<string, Meaning>> Of(
        string target,
        Units units,
        string? assumed,
        string names
    ) => Words(names).Select(name => KeyValuePair.Create(name, new Meaning(target, units, assumed)));
}
