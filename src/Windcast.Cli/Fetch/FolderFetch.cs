using Windcast.Cli.Shell;
using Windcast.Core.Time;
using Windcast.Core.Wording;
using Windcast.Feeds;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Folders;
using Windcast.Feeds.Http;
using Windcast.Feeds.Sources;

namespace Windcast.Cli.Fetch;

/// <summary>What came of one feed.</summary>
/// <param name="Estimate">What was to be fetched at the start.</param>
/// <param name="Missing">How many runs, weeks or days the service lacks.</param>
/// <param name="Remaining">How many are still to be fetched.</param>
internal sealed record FetchedFeed(string Name, FetchCost Estimate, int Files, int Missing, int Remaining, string? Error);

/// <summary>Fetches a folder's feeds side by side, so that one that fails or waits holds up no other.</summary>
internal sealed class FolderFetch(FeedFolder folder, ServiceAccess access, TimeProvider clock, Terminal terminal)
{
    /// <summary>An hourly limit is waited out. A daily one is not, unless the user asks for that.</summary>
    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(61);

    private readonly Lock output = new();

    public Hour? From { get; init; }

    public Hour? To { get; init; }

    public bool IsDryRun { get; init; }

    public bool WaitsForDays { get; init; }

    public bool RetriesMissing { get; init; }

    public async Task<IReadOnlyList<FetchedFeed>> RunAsync(CancellationToken cancellation)
    {
        var settings = folder.Definition.Settings;
        var firstMeasured = From is null ? folder.FindFirstMeasured(terminal.Warn) : null;
        var plans = new List<FetchPlan>();
        var unplanned = new List<FetchedFeed>();

        foreach (var entry in settings.Feeds!)
        {
            var usual = FetchPeriod.FindDefault(entry, settings, firstMeasured, clock.GetUtcNow());
            var period = new Period(From ?? usual.From, Hour.Min(To ?? usual.To, usual.To));

            try
            {
                plans.Add(await PlanAsync(FeedSources.Create(entry, folder.Definition, access), period, cancellation));
            }
            catch (FeedException exception)
            {
                unplanned.Add(new FetchedFeed(entry.Name, default, 0, 0, 0, exception.Message));
            }
        }

        var results = IsDryRun
            ? plans.Select(
                plan => new FetchedFeed(plan.Feed.Settings.Name, plan.Cost, 0, plan.Missing.Count, plan.Due.Count, null))
            : await terminal.WithProgressAsync("Fetching", progress => FetchAllAsync(plans, progress, cancellation));

        return [.. results, .. unplanned];
    }

    private static string Describe(FetchPlan plan)
    {
        if (plan.Due.Count == 0)
        {
            return "nothing to fetch.";
        }

        var size = plan.Cost.Bytes < 1e9 ? $"{Math.Ceiling(plan.Cost.Bytes / 1e6):N0} MB" : $"{plan.Cost.Bytes / 1e9:N1} GB";
        var quota = plan.QuotaDays is { } days
            ? $"{plan.Cost.Calls:N0} calls, which is {Math.Ceiling(100 * days) / 100:0.##} days of quota"
            : "no daily quota";

        return $"{plan.Due.Count:N0} to fetch, back to {plan.Due.Min(due => due.Item.Period.From)}: "
            + $"about {plan.Cost.Requests:N0} requests and {size}, and {quota}.";
    }

    private async Task<FetchPlan> PlanAsync(IFeed feed, Period period, CancellationToken cancellation)
    {
        var plan = await FetchPlan.CreateAsync(feed, folder, period, clock.GetUtcNow(), RetriesMissing, cancellation);

        terminal.Note($"{feed.Settings.Name}: {Describe(plan)}");
        feed.Warnings.ToList().ForEach(warning => Warn(feed, warning));

        if (period.IsEmpty)
        {
            Warn(feed, $"the fetch would start at {period.From}, which is not before its end. Give an earlier --from.");
        }
        else if (period.From < feed.Earliest)
        {
            Warn(feed, $"{feed.Service.Title} has nothing from before {feed.Earliest}.");
        }

        return plan;
    }

    private Task<FetchedFeed[]> FetchAllAsync(List<FetchPlan> plans, Action<double> progress, CancellationToken cancellation)
    {
        var planned = plans.Sum(plan => plan.Cost.Requests);
        var done = 0;
        var fetcher = new Fetcher(folder, access, folder, clock)
        {
            IsBackfill = true,
            Progress = item => progress((double)Interlocked.Add(ref done, item.Cost.Requests) / planned),
        };

        return Task.WhenAll(plans.Select(plan => FetchAsync(fetcher, plan, cancellation)));
    }

    private async Task<FetchedFeed> FetchAsync(Fetcher fetcher, FetchPlan plan, CancellationToken cancellation)
    {
        var result = new FetchedFeed(plan.Feed.Settings.Name, plan.Cost, 0, 0, plan.Due.Count, null);
        var missing = plan.Missing.ToList();

        while (true)
        {
            var report = await fetcher.RunAsync(plan, cancellation);

            report.Warnings.ForEach(warning => Warn(plan.Feed, warning));
            missing.AddRange(report.Missing);
            plan = plan with { Due = [.. plan.Due.Skip(report.Done + report.Failed)] };
            result = result with
            {
                Files = result.Files + report.FilesWritten,
                Remaining = result.Remaining - report.Done,
                Error = report.Error ?? result.Error,
            };

            if (report.WaitUntil is not { } until)
            {
                break;
            }

            var limit = $"{plan.Feed.Service.Title}'s limit is reached until {until.UtcDateTime:u}.";

            if (until - clock.GetUtcNow() > MaxWait && !WaitsForDays)
            {
                result = result with { Error = $"{limit} Fetch again then for the older data, or add --wait." };
                break;
            }

            Warn(plan.Feed, $"{limit} Waiting. The folder can be used meanwhile, and Ctrl+C loses nothing.");
            await Task.Delay(TimeSpan.FromTicks(Math.Max(0, (until - clock.GetUtcNow()).Ticks)), clock, cancellation);
        }

        if (missing.Count > 0)
        {
            var newest = missing.OrderByDescending(item => item.Period.From).Select(item => item.ToString()).ToList();
            Warn(plan.Feed, $"{plan.Feed.Service.Title} does not have {Listing.Format(newest, maxShown: 3)}.");
        }

        return result with { Missing = missing.Count };
    }

    private void Warn(IFeed feed, string warning)
    {
        lock (output)
        {
            terminal.Warn($"{feed.Settings.Name}: {warning}");
        }
    }
}
