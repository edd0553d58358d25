using Windcast.Core.Evaluation;
using Windcast.Core.Regions;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Selection.Kernel;
using Windcast.Core.Selection.Preparation;

namespace Windcast.Core.Selection;

/// <summary>The description of a problem: everything except its tables of values.</summary>
/// <param name="Options">With every default filled in.</param>
/// <param name="Candidates">One for each column: the required farms and then the others, each in farm order.</param>
/// <param name="FarmOrder">Each candidate's place in farms.csv.</param>
/// <param name="IsOwnSum">Whether the total is just the farms' sum.</param>
/// <param name="WindCorrelations">Of the candidates' forecast wind speeds, as a packed triangle; null if one has no NWP.</param>
internal sealed record ProblemFacts(
    string Region,
    SelectionOptions Options,
    Split Periods,
    IReadOnlyList<Candidate> Candidates,
    IReadOnlyList<int> FarmOrder,
    IReadOnlyList<LeftOutFarm> LeftOut,
    bool IsOwnSum,
    double[]? WindCorrelations)
{
    /// <summary>Null unless the selection is to be confirmed.</summary>
    public ProductionSetup? Production { get; init; }
}

/// <summary>Everything that a search and its report need from a region. It is immutable, so threads can share it.</summary>
internal sealed class SelectionProblem
{
    private readonly Func<int[], HorizonTables[]> getTestTables;
    private readonly Dictionary<VectorWidth, LanePanel> panels = [];

    public SelectionProblem(ProblemFacts facts, IReadOnlyList<HorizonTables> validation, IReadOnlyList<HorizonTables> test)
        : this(facts, validation, columns => [.. test.Select(tables => tables.Only(columns))])
    {
    }

    /// <param name="getTestTables">As <see cref="GetTestTables"/>.</param>
    public SelectionProblem(
        ProblemFacts facts, IReadOnlyList<HorizonTables> validation, Func<int[], HorizonTables[]> getTestTables)
    {
        this.getTestTables = getTestTables;
        Facts = facts;
        Validation = validation;
        Required = Candidates.Count(candidate => candidate.Required);
        LargestSet = Options.LargestSet(Candidates.Count, Required);
    }

    public ProblemFacts Facts { get; }

    public SelectionOptions Options => Facts.Options;

    public IReadOnlyList<Candidate> Candidates => Facts.Candidates;

    /// <summary>The number of required farms. They are the first candidates, and are in every set.</summary>
    public int Required { get; }

    public int SmallestSet => Math.Max(1, Required);

    public int LargestSet { get; }

    /// <summary>
    /// For each horizon: fitted on the learning period, scored on validation. With folds, the horizons of the first fold come
    /// first, then those of the second, and so on.
    /// </summary>
    public IReadOnlyList<HorizonTables> Validation { get; }

    /// <summary>The means and Gram matrix of each horizon's learning rows.</summary>
    public IReadOnlyList<Moments> Moments => PanelFor(SubsetKernel.NativeWidth).Moments;

    /// <param name="progress">Receives the share that is done, from 0 to 1.</param>
    /// <exception cref="UsageException">The options make no sense for this region.</exception>
    /// <exception cref="DataException">The region's history cannot support them.</exception>
    public static SelectionProblem Prepare(Region region, SelectionOptions options, Action<double>? progress = null) =>
        ProblemBuilder.Build(region, options, progress ?? (_ => { }));

    /// <exception cref="DataException">The stream is cut short, or was not written by this version.</exception>
    public static SelectionProblem Read(Func<Stream> open) => ProblemFile.Read(open);

    public void Write(Stream stream) => ProblemFile.Write(this, stream);

    /// <summary>
    /// For each horizon that has test rows: fitted on learning and validation together, including the power curves, and scored
    /// on the test period.
    /// </summary>
    /// <param name="columns">The candidates that the tables are to hold before the total, ascending.</param>
    public HorizonTables[] GetTestTables(int[] columns) => getTestTables(columns);

    /// <summary>It is built once. If memory runs out meanwhile, the next call tries again.</summary>
    public LanePanel PanelFor(VectorWidth width)
    {
        lock (panels)
        {
            return panels.TryGetValue(width, out var panel) ? panel : panels[width] = new LanePanel(this, width);
        }
    }
}
