using System.Runtime.InteropServices;

namespace Towtank.Hydrodynamics.Bank.ShallowWater;

/// <summary>One run of the carriage: the flow, and everything that has been recorded of it.</summary>
internal sealed class CarriageRun
{
    private readonly BankCase tow;
    private readonly ShipGrid layout;
    private readonly WaterColumns basin;
    private readonly ShallowWaterFlow flow;
    private readonly MissedLoads missedLoads;
    private readonly SternCrossFlow stern;
    private readonly List<RunSample> series = [];

    /// <summary>The case's gauges, and last one on the ship's track.</summary>
    private readonly Gauge[] gauges;

    private readonly List<GaugeSample>[] readings;
    private readonly List<SurfaceSample> pattern = [];

    public CarriageRun(BankCase tow, SinkageAndTrim missedSquat, MissedLoads missedLoads)
    {
        this.tow = tow;
        this.missedLoads = missedLoads;
        layout = ShipGrid.For(tow);
        Schedule = new Schedule(tow);
        stern = new SternCrossFlow(tow.Hull);
        var grid = new Grid(layout.X, layout.Y);
        var waveSpeed = Math.Sqrt(tow.Water.Gravity * tow.Depth);
        basin = new WaterColumns(grid, new Bed(grid, tow.Waterway, tow.LateralOffset), tow.Water.Gravity, tow.Current)
        {
            Absorption = grid.NewField((i, _) => layout.Absorption(grid.X.Centre(i), waveSpeed)),
        };
        var hull = new FloatingHull(tow.Hull, basin, layout.Hull);
        flow = new ShallowWaterFlow(basin, Schedule.Carriage, tow.Friction, hull)
        {
            Courant = tow.Courant,
            HullFloats = tow.FreeToSquat,
            MissedSquat = missedSquat + new SinkageAndTrim(missedLoads.Drift.Sinkage, missedLoads.Drift.Trim),
        };
        gauges = [.. tow.Gauges, new Gauge(Middle, tow.LateralOffset)];
        readings = Array.ConvertAll(gauges, _ => new List<GaugeSample>());
    }

    public Schedule Schedule { get; }

    public IReadOnlyList<RunSample> Series => series;

    public double Time => flow.Time;

    private double Middle => (tow.Waterway.Stations[0].X + tow.Waterway.Stations[^1].X) / 2;

    /// <summary>
    /// Goes on to the next sample and records it. It returns false, and records nothing, if the flow has blown up.
    /// </summary>
    public bool Advance()
    {
        if (!flow.Advance(Math.Round((series.Count + 1) * Schedule.Interval, 9)))
            return false;
        var speed = Schedule.Carriage.Speed(Time);
        var missed = missedLoads.SideLoadsAt(flow.CrossFlow(stern.Aft, stern.Fore), speed - tow.Current);
        var response = flow.Measure(tow.Water.Density) + missed;
        if (!response.IsFinite)
            return false;
        var position = Schedule.Carriage.Position(Time);
        series.Add(new RunSample(Time, position, speed, response));
        if (!tow.Waterway.IsUniform)
            Record(position);
        return true;
    }

    public BankResult Result()
    {
        var probe = new Probe(basin, flow.State);
        var records = gauges
            .Select(
                (gauge, n) =>
                    new GaugeRecord(
                        gauge,
                        tow.Waterway.IsUniform ? probe.Passing(gauge.Y - tow.LateralOffset, layout.Reach) : readings[n]
                    )
            )
            .ToList();
        return new BankResult(Schedule.Mean(series))
        {
            Series = series,
            Measured = Schedule.Measured(series),
            Gauges = records[..^1],
            UnderKeel = records[^1],
            Pattern =
                !tow.WantsWavePattern ? null
                : tow.Waterway.IsUniform ? probe.Pattern(tow.Hull)
                : new WaveField("steady", pattern),
            Unknowns = layout.Unknowns,
        };
    }

    public byte[] Save()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        flow.Write(writer);
        Write(writer, series);
        Write(writer, pattern);
        foreach (var list in readings)
            Write(writer, list);
        return stream.ToArray();
    }

    /// <summary>Goes back to what <see cref="Save"/> gave for the same case.</summary>
    public void Restore(byte[] state)
    {
        using var reader = new BinaryReader(new MemoryStream(state));
        flow.Read(reader);
        Read(reader, series);
        Read(reader, pattern);
        foreach (var list in readings)
            Read(reader, list);
    }

    private static void Write<T>(BinaryWriter writer, List<T> list)
        where T : unmanaged
    {
        writer.Write(list.Count);
        writer.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(list)));
    }

    private static void Read<T>(BinaryReader reader, List<T> list)
        where T : unmanaged
    {
        CollectionsMarshal.SetCount(list, reader.ReadInt32());
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(list)));
    }

    /// <summary>
    /// Reads the gauges within reach, and takes the pattern as midships passes the middle of the stations.
    /// </summary>
    private void Record(double position)
    {
        var probe = new Probe(basin, flow.State);
        foreach (var (gauge, list) in gauges.Zip(readings))
        {
            if (
                Math.Abs(gauge.X - position) <= layout.Reach
                && probe.At(gauge.X - position, gauge.Y - tow.LateralOffset) is { } reading
            )
                list.Add(reading);
        }

        if (tow.WantsWavePattern && pattern.Count == 0 && position >= Middle)
            pattern.AddRange(probe.Pattern(tow.Hull).Samples);
    }
}
