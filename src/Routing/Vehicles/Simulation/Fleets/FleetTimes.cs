using Routing.Simulation;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Vehicles.Simulation;

/// <summary>Plays the times of a fleet's routes. A vehicle serves a stop however late it is.</summary>
internal sealed class FleetTimes : IFleetPart
{
    private const int PilotDays = 200;
    private const double LeastScale = 1e-6;

    private readonly VehicleModel model;
    private readonly ITimeLaw? law;
    private readonly (VehicleType Type, Schedule Planned)[][] plans;
    private readonly RouteFigures[] judged;

    /// <summary>A tally wants values of about 1, so times are counted in units of the longest route.</summary>
    private readonly double dayLength;

    private readonly DailyFigure lateDays;
    private readonly DailyFigure delays;
    private readonly DailyFigure lateness;
    private readonly DailyFigure tailLateness;
    private readonly DailyFigure daysPastShift;
    private readonly DailyFigure overtimeDays;
    private readonly DailyFigure overtime;

    /// <param name="model">The problem.</param>
    /// <param name="plans">The plan to judge, then any plan to compare with.</param>
    /// <param name="law">Null where times are certain.</param>
    /// <param name="layout">Where its figures take their places.</param>
    public FleetTimes(VehicleModel model, IReadOnlyList<PlanVerdict> plans, ITimeLaw? law, TallyLayout layout)
    {
        this.model = model;
        this.law = law;
        (VehicleType, Schedule) Timed(RouteVerdict route) => (route.Type, ScheduleOf(model, route));
        this.plans = [.. plans.Select(plan => plan.Routes.Select(Timed).ToArray())];
        judged = [.. plans[0].Routes.Select(route => new RouteFigures(route.Path, layout))];
        dayLength = this
            .plans.SelectMany(plan => plan)
            .Select(route => route.Planned.Duration)
            .Append(LeastScale)
            .Max();
        lateDays = new(layout, ArrivalEvaluation.LateDays, "Days with a delay", Summary.Chance);
        delays = new(layout, FleetEvaluation.Delays, "Delays a day");
        lateness = new(layout, ArrivalEvaluation.Lateness, "Lateness a day", scale: dayLength);
        tailLateness = new(layout, "tailLateness", "Lateness on the worst 5% of days", Summary.Tail, dayLength);
        daysPastShift = new(layout, FleetEvaluation.DaysPastShift, "Days past a shift", Summary.Chance);
        overtimeDays = new(layout, "daysWithOvertime", "Days with overtime", Summary.Chance);
        overtime = new(layout, "overtime", "Overtime a day", scale: dayLength);
        FindRangesOfArrivals();
    }

    public string Source => law?.Description ?? "of certain times";

    private bool HasShiftLimits =>
        model.Fleet.Any(type =>
            type.Shift is { } shift && double.IsFinite(Math.Min(shift.End.Closes, shift.MaxLength))
        );

    private bool HasShiftLengths => model.Fleet.Any(type => type.Shift?.Length < double.PositiveInfinity);

    /// <summary>A route's timetable on mean times.</summary>
    public static Schedule ScheduleOf(VehicleModel model, RouteVerdict route) =>
        route.Schedule ?? GoalTimes.ScheduleOf(model.Times!, route);

    public IFleetPlayer NewPlayer(BlockTally block) => new Player(this, block);

    public IEnumerable<(string Key, Comparison Figure)> Measures(Tally tally)
    {
        List<DailyFigure> figures = [lateDays, delays, lateness, tailLateness];
        if (HasShiftLimits)
            figures.Add(daysPastShift);
        if (HasShiftLengths)
            figures.AddRange(overtimeDays, overtime);
        return figures.Select(figure => figure.Read(tally, plans.Length));
    }

    public FleetRouteOutcome WithFigures(FleetRouteOutcome outcome, int route, Tally tally)
    {
        var places = judged[route];
        Interval Share(int place) => Interval.OfShare(tally.Counts[place], tally.Days);
        Interval Time(int place) => tally.Mean(place).NotNegative().Scaled(dayLength);
        return outcome with
        {
            LateChance = Share(places.LateDays),
            PastShiftChance = HasShiftLimits ? Share(places.DaysPastShift) : null,
            Duration = Time(places.Duration),
            Overtime = HasShiftLengths ? Time(places.Overtime) : null,
        };
    }

    public IEnumerable<ArrivalOutcome> Visits(Tally tally) =>
        judged.SelectMany((route, index) => route.Visits.Read(model, index + 1, tally));

    private TimedDrive[] NewDrives(int plan) =>
        Array.ConvertAll(plans[plan], route => new TimedDrive(model, route.Type, route.Planned, law));

    /// <summary>A few days under a fixed seed show where each visit's arrivals fall, the same in every shard.</summary>
    private void FindRangesOfArrivals()
    {
        var values = new double[law?.Size ?? 0];
        var random = new SeededRandom(0);
        var drives = NewDrives(0);
        for (var pilot = 0; pilot < PilotDays; pilot++)
        {
            law?.Draw(day: random.Next(int.MaxValue), random, values);
            foreach (var (drive, figures) in drives.Zip(judged))
            {
                drive.Drive(values);
                figures.Visits.Widen(drive.Today);
            }
        }
    }

    /// <summary>The places of one route's figures in the tally.</summary>
    private sealed class RouteFigures(int[] path, TallyLayout layout)
    {
        public int Duration { get; } = layout.ReserveSums(1);

        public int Overtime { get; } = layout.ReserveSums(1);

        public int LateDays { get; } = layout.ReserveCounts(1);

        public int DaysPastShift { get; } = layout.ReserveCounts(1);

        public FleetVisits Visits { get; } = new(path, layout);
    }

    private sealed class Player(FleetTimes part, BlockTally block) : IFleetPlayer
    {
        private readonly TimedDrive[][] drives = [.. part.plans.Select((_, plan) => part.NewDrives(plan))];
        private readonly double[] values = new double[part.law?.Size ?? 0];

        // The day's totals, for each plan.
        private readonly double[] delays = new double[part.plans.Length];
        private readonly double[] lateness = new double[part.plans.Length];
        private readonly double[] pastShift = new double[part.plans.Length];
        private readonly double[] overtime = new double[part.plans.Length];

        public double[] Costs { get; } = new double[part.plans.Length];

        public void StartDay(long day, SeededRandom random)
        {
            part.law?.Draw(day, random, values);
            Array.Clear(delays);
            Array.Clear(lateness);
            Array.Clear(pastShift);
            Array.Clear(overtime);
            Array.Clear(Costs);
        }

        public void Drive(int plan)
        {
            for (var route = 0; route < drives[plan].Length; route++)
            {
                var drive = drives[plan][route];
                var delaysBefore = delays[plan];
                drive.Drive(values);
                AddDelays(plan, drive);
                pastShift[plan] += drive.PastShift;
                overtime[plan] += drive.Overtime;
                Costs[plan] += drive.CostOfTime();
                if (plan == 0)
                    Record(part.judged[route], drive, isLate: delays[plan] > delaysBefore);
            }
        }

        public void EndDay()
        {
            part.lateDays.Record(block, delays);
            part.delays.Record(block, delays);
            part.lateness.Record(block, lateness);
            part.tailLateness.Record(block, lateness);
            part.daysPastShift.Record(block, pastShift);
            part.overtimeDays.Record(block, overtime);
            part.overtime.Record(block, overtime);
        }

        private void AddDelays(int plan, TimedDrive drive)
        {
            void Add(double timeLate)
            {
                delays[plan] += timeLate > 0 ? 1 : 0;
                lateness[plan] += timeLate;
            }

            var today = drive.Today;
            for (var position = 0; position < today.Itinerary.End; position++)
                Add(TimedDrive.TimeLate(today.DelayAt(position)));
            for (var number = 0; number < today.Breaks.Length; number++)
                Add(TimedDrive.TimeLate(today.DelayOfBreak(number)));
            Add(drive.PastShift);
        }

        private void Record(RouteFigures places, TimedDrive drive, bool isLate)
        {
            block.Add(places.Duration, drive.Today.Duration / part.dayLength);
            block.Add(places.Overtime, drive.Overtime / part.dayLength);
            block.Count(places.LateDays, isLate ? 1 : 0);
            block.Count(places.DaysPastShift, drive.PastShift > 0 ? 1 : 0);
            places.Visits.Count(drive.Today, block);
        }
    }
}
