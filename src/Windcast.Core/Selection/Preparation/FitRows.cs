using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Selection.Preparation;

/// <summary>The rows of one fit, and those that it is scored on.</summary>
/// <param name="Period">Curves and weights are fitted on it, less <paramref name="HeldOut"/>, which may be empty.</param>
/// <param name="Origins">Of the fitted rows, and then of the scored ones.</param>
internal sealed record FitRows(Period Period, Period HeldOut, Hour ChooseBinsFrom, Hour[][] Origins, int[] Leads)
{
    /// <summary>With all weather, origins are spread over the hours so that about this many lie before the test.</summary>
    private const int MaxOrigins = 3000;

    /// <summary>
    /// The fit for validation, whose curves see the learning period alone; one for each fold, which scores a block of the history
    /// before the test; and last the fit for the test.
    /// </summary>
    public static FitRows[] ListAll(ProblemPlan plan)
    {
        var (split, leads) = (plan.Split, plan.Options.Leads());
        var beforeTest = split.Learning with { To = split.Validation.To };

        Hour[] OriginsWithin(Period period) => ListOrigins(plan, period with { To = period.To - leads[^1] });

        FitRows Create(Period period, Period heldOut, Hour chooseBinsFrom, Hour[] scored)
        {
            bool AvoidsHeldOut(Hour origin) => new Period(origin, origin + leads[^1] + 1).Intersect(heldOut).IsEmpty;
            return new(period, heldOut, chooseBinsFrom, [[.. OriginsWithin(period).Where(AvoidsHeldOut)], scored], leads);
        }

        FitRows CreateFold(Period block)
        {
            Hour[] rest = [.. beforeTest.Hours().Where(hour => !block.Contains(hour))];
            return Create(beforeTest, block, rest.ElementAtOrDefault(rest.Length * 3 / 4), OriginsWithin(block));
        }

        return
        [
            Create(split.Learning, default, split.Learning.To - (split.Learning.Length / 4), OriginsWithin(split.Validation)),
            .. ListBlocks(plan).Select(CreateFold),
            Create(beforeTest, default, split.Validation.From, ListOrigins(plan, split.Test)),
        ];
    }

    /// <summary>The history that the folds divide.</summary>
    public static Period FindFoldedPeriod(ProblemPlan plan) =>
        new(plan.Split.Learning.From, Hour.Min(plan.Split.Validation.To, plan.Measured.To));

    /// <summary>A column for the fitted rows and one for the scored rows, laid out as in <see cref="PeriodColumns"/>.</summary>
    /// <param name="valueAt">Takes an origin and a lead. It is asked for one origin after another.</param>
    public float[][] CreateColumns(Func<Hour, int, double> valueAt) => Array.ConvertAll(Origins, origins =>
    {
        var column = new float[Leads.Length * origins.Length];

        for (var row = 0; row < origins.Length; row++)
        {
            for (var horizon = 0; horizon < Leads.Length; horizon++)
            {
                column[(horizon * origins.Length) + row] = (float)valueAt(origins[row], Leads[horizon]);
            }
        }

        return column;
    });

    private static IEnumerable<Period> ListBlocks(ProblemPlan plan)
    {
        var (whole, folds) = (FindFoldedPeriod(plan), plan.Options.Folds.GetValueOrDefault());

        return Enumerable.Range(0, folds).Select(fold =>
            new Period(whole.From + (whole.Length * fold / folds), whole.From + (whole.Length * (fold + 1) / folds)));
    }

    private static Hour[] ListOrigins(ProblemPlan plan, Period period)
    {
        if (plan.Options.Horizon is not null && plan.Options.Weather != WeatherScope.All)
        {
            return [.. plan.RunTimes.Where(period.Contains)];
        }

        var beforeTest = plan.Split.Learning with { To = plan.Split.Validation.To };
        var step = plan.Options.Horizon is null ? 1 : (beforeTest.Length / MaxOrigins) + 1;

        // A step that shares no factor with 24 visits every hour of the day.
        while (step % 2 == 0 || step % 3 == 0)
        {
            step++;
        }

        return [.. period.Intersect(plan.Measured).Hours(step)];
    }
}
