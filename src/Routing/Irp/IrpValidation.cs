using Routing.Irp.Rules;
using Routing.Risk;

namespace Routing.Irp;

/// <summary>Refuses an inventory routing problem that cannot be used, by the field at fault.</summary>
internal static class IrpValidation
{
    private const int MostPeriods = 62;
    private const int MostRetailers = 1_000;
    private const int MostStocks = 20_000;
    private const int MostSampleRows = 3_000;
    private const int MostLinkedTerms = 20_000;

    /// <summary>Each node of the tree counts once for every period of its history.</summary>
    private const int MostTreeTerms = 4_000;

    public static void Validate(IrpProblem problem)
    {
        SiteValidation.Validate(problem.Sites, problem.Distances, problem.Metric);
        Require.That(problem.Retailers > 0, "sites", $"has only the supplier. Add the retailers.");
        Require.AtMost(problem.Retailers, MostRetailers, "retailers", "sites", "Split the problem by region.");
        ValidatePeriods(problem.Periods);
        Require.AtMost(
            (long)problem.Retailers * problem.Periods,
            MostStocks,
            "retailers × periods",
            "periods",
            "Plan fewer at a time."
        );
        if (problem.Budgets is { } budgets)
            PeriodSeries.Validate(budgets, problem.Periods, "budgets");
        Require.That(Enum.IsDefined(problem.Policy), "policy", $"{problem.Policy} is not a known policy.");
        ValidateWindows(problem);
        ValidateDemand(problem, problem.Demand);
        ValidateGoal(problem, problem.AppliedGoal);
        var grouped = new HashSet<string>();
        foreach (var (i, neighborhood) in (problem.Neighborhoods ?? []).Index())
            ValidateRetailers(problem, neighborhood, grouped, $"neighborhoods[{i}]");
    }

    public static void ValidatePeriods(int periods) =>
        Require.That(
            periods is >= 1 and <= MostPeriods,
            "periods",
            $"{periods} is out of range. Give 1 to {MostPeriods}."
        );

    private static void ValidateWindows(IrpProblem problem)
    {
        Require.That(
            problem.Windows.Count == problem.Retailers,
            "windows",
            $"needs one for each of the {problem.Retailers} retailers."
        );
        foreach (var (i, window) in problem.Windows.Index())
        {
            var place = $"sites[{i + 1}]";
            PeriodSeries.Validate(window.MinLevel, problem.Periods, $"{place}.minLevel", signed: true);
            PeriodSeries.Validate(window.MaxLevel, problem.Periods, $"{place}.maxLevel", signed: true);
            Require.Number(window.InitialStock, $"{place}.initialStock");
            for (var period = 0; period < problem.Periods; period++)
            {
                var least = window.MinLevel.InPeriod(period);
                var most = window.MaxLevel.InPeriod(period);
                var id = Names.Quote(problem.Sites[i + 1].Id);
                Require.That(
                    least <= most,
                    $"{place}.maxLevel",
                    $"{id} may hold {most} in period {period + 1}, but needs {least}. Correct one."
                );
            }
        }
    }

    private static void ValidateDemand(IrpProblem problem, PeriodDemand demand)
    {
        Require.That(
            new object?[] { demand.Scenarios, demand.Periods, demand.Samples }.Count(form => form is not null) == 1,
            "demand",
            $"needs exactly one of 'scenarios', 'periods', 'samples' and 'history'."
        );
        Require.NonNegative(demand.WassersteinRadius, "demand.ambiguity.radius");
        if (demand.Samples is { } samples)
        {
            Require.That(
                demand is { Paths: null, Groups: null, Ambiguity: null },
                "demand",
                $"has samples, to which 'paths', 'groups' and doubt about probabilities do not apply. "
                    + $"Use the ambiguity 'wasserstein'."
            );
            Require.That(
                samples.Count > 0 && samples.Count % problem.Periods == 0,
                "demand.samples",
                $"has {Names.Count(samples.Count, "row")}. "
                    + $"Give whole horizons of {problem.Periods} rows, one after the other."
            );
            Require.AtMost(
                samples.Count,
                MostSampleRows,
                "rows",
                "demand.samples",
                "Give fewer horizons, or scenarios."
            );
            new Demand { Samples = samples }.Validate(problem.Retailers);
            return;
        }

        Require.That(
            demand.WassersteinRadius == 0,
            "demand.ambiguity",
            $"'wasserstein' applies to samples. For scenarios, use l1 or linf."
        );
        Require.That(
            demand.Ambiguity?.Type is null or AmbiguityType.L1 or AmbiguityType.Linf,
            "demand.ambiguity.type",
            $"is not one that this kind supports. Use l1 or linf for scenarios, or wasserstein for samples."
        );
        Require.NonNegative(demand.Ambiguity?.Radius ?? 0, "demand.ambiguity.radius");
        Require.That(
            (demand.Periods?.Count ?? problem.Periods) == problem.Periods,
            "demand.periods",
            $"needs one entry for each of the {problem.Periods} periods."
        );
        foreach (var (period, scenarios) in (demand.Periods ?? [demand.Scenarios!]).Index())
        {
            try
            {
                new Demand { Scenarios = scenarios }.Validate(problem.Retailers);
            }
            catch (InputException error) when (demand.Periods is not null)
            {
                throw new InputException(error.Place?.Replace("demand.", $"demand.periods[{period}]."), error.Fault);
            }
        }

        ValidatePaths(problem, demand);
        ValidateGroups(problem, demand);
        if (problem.AppliedGoal.Minimize == ServiceObjective.ViolationIndex)
            ValidateSize(problem, demand);
    }

    private static void ValidatePaths(IrpProblem problem, PeriodDemand demand)
    {
        foreach (var (i, path) in (demand.Paths ?? []).Index())
        {
            Require.NonNegative(path.Probability, $"demand.paths[{i}].probability");
            Require.That(
                path.Scenarios.Count == problem.Periods
                    && path.Scenarios.Index()
                        .All(step => step.Item >= 1 && step.Item <= demand.ScenariosOf(step.Index).Count),
                $"demand.paths[{i}].scenarios",
                $"needs a scenario's number, counted from 1, for each of the {problem.Periods} periods."
            );
        }

        var total = demand.Paths?.Sum(path => path.Probability) ?? 1;
        Require.That(
            Math.Abs(total - 1) <= 1e-3,
            "demand.paths",
            $"has probabilities that add up to {total}. Make that 1."
        );
    }

    private static void ValidateGroups(IrpProblem problem, PeriodDemand demand)
    {
        foreach (var (i, group) in (demand.Groups ?? []).Index())
        {
            var place = $"demand.groups[{i}]";
            ValidateRetailers(problem, group.Sites, [], $"{place}.sites");
            Require.Amounts(group.Dispersion, Math.Max(1, group.Dispersion.Count), "scenario", $"{place}.dispersion");
            foreach (var scenarios in demand.Periods ?? [demand.Scenarios!])
            {
                Require.That(
                    scenarios.All(scenario => scenario.Mad is not null),
                    place,
                    $"needs a 'mean' and a 'mad' in every scenario. Add them."
                );
                Require.That(
                    group.Dispersion.Count == 1 || group.Dispersion.Count == scenarios.Count,
                    $"{place}.dispersion",
                    $"needs one number for all scenarios, or one for each of the {scenarios.Count}."
                );
            }
        }
    }

    private static void ValidateSize(IrpProblem problem, PeriodDemand demand)
    {
        var nodes = 1.0;
        var terms = 0.0;
        var fitting = 0;
        for (var period = 0; period < problem.Periods; period++)
        {
            nodes = demand.Paths?.DistinctBy(path => string.Join(',', path.Scenarios.Take(period + 1))).Count()
                ?? nodes * demand.ScenariosOf(period).Count;
            fitting += (terms += nodes * (period + 1)) <= MostTreeTerms ? 1 : 0;
        }

        if (fitting < problem.Periods)
        {
            throw new InputException(
                "demand",
                Invariant($"gives a scenario tree of {nodes:G3} branches over {problem.Periods} periods, ")
                    + "which is too large to solve. "
                    + $"Plan at most {Names.Count(fitting, "period")} at a time, pool the scenarios into one, "
                    + "give each period its own single scenario under 'periods', "
                    + "or list the few sequences that matter under 'paths'."
            );
        }

        var linked = Enumerable.Range(0, problem.Retailers).Max(retailer => RetailerLinks.Of(problem, retailer).Length);
        Require.That(
            terms * linked <= MostLinkedTerms,
            "demand.groups",
            $"a dispersion below 1 ties {linked} retailers together, too many for this tree. "
                + $"Give smaller groups, or fewer periods."
        );
    }

    private static void ValidateRetailers(
        IrpProblem problem,
        IReadOnlyList<string> ids,
        HashSet<string> taken,
        string place
    )
    {
        var known = problem.Sites.Skip(1).Select(site => site.Id).ToHashSet();
        Require.That(ids.Count > 0, place, $"is empty. List some retailers.");
        foreach (var id in ids)
        {
            if (!known.Contains(id))
                throw new InputException(
                    place,
                    $"{Names.Quote(id)} is not a retailer. Did you mean {Names.Quote(Names.Nearest(id, known))}?"
                );
            Require.That(taken.Add(id), place, $"{Names.Quote(id)} is listed twice. Keep one.");
        }
    }

    private static void ValidateGoal(IrpProblem problem, ServiceGoal goal)
    {
        var isIndex = goal.Minimize == ServiceObjective.ViolationIndex;
        Require.That(Enum.IsDefined(goal.Minimize), "goal.minimize", $"{goal.Minimize} is not a known objective.");
        Require.That(
            goal.CvarLevel is null || (isIndex && problem.Pieces is null),
            "goal.cvarLevel",
            $"applies only to 'violation-index', in place of 'pieces'. Remove one."
        );
        Require.That(
            goal.CvarLevel is null or (>= 0 and < 1),
            "goal.cvarLevel",
            $"{goal.CvarLevel} is not a share from 0 to below 1."
        );
        Require.That(
            (goal.Deviations ?? goal.TotalDeviations) is null || goal.Minimize == ServiceObjective.Cost,
            "goal",
            $"has deviations, which apply only to 'cost'. Remove them."
        );
        Require.NonNegative(goal.Deviations ?? 0, "goal.deviations");
        Require.NonNegative(goal.TotalDeviations ?? 0, "goal.totalDeviations");
        Require.That(
            goal.Minimize != ServiceObjective.ViolationProbability
                || problem is { Demand: { Samples: not null, WassersteinRadius: 0 }, Policy: DeliveryPolicy.Linear },
            "goal.minimize",
            $"'violation-probability' fixes quantities in advance on plain samples. "
                + $"Give 'samples', and no 'ambiguity' or 'policy'."
        );
        if (problem.Pieces is not { } pieces)
            return;
        Require.AtMost(pieces.Count, 10, "pieces", "pieces", "Give a coarser utility.");
        foreach (var (i, piece) in pieces.Index())
        {
            Require.NonNegative(piece.Slope, $"pieces[{i}].slope");
            Require.Number(piece.Intercept, $"pieces[{i}].intercept");
        }

        Require.That(
            pieces.All(piece => piece.Intercept <= 0) && pieces.Any(piece => piece is { Intercept: 0, Slope: > 0 }),
            "pieces",
            $"must give a utility that is 0 at 0, and rises there. "
                + $"Give one rising piece the intercept 0, and none a higher one."
        );
    }
}
