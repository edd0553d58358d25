using System.Text.Json.Serialization;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.History;

namespace Windcast.Storage.Regions;

/// <summary>A valid region.json, and the references that it names.</summary>
internal sealed record SettingsUpload(Upload Upload, IReadOnlyList<string>? Reference)
{
    /// <summary>The model that it names. Null if it names none, or was read before this was recorded.</summary>
    public string? Model { get; init; }

    public WeatherScope Weather { get; init; }
}

/// <summary>The model of a version that a user went back to, which is used instead of the one in region.json.</summary>
/// <param name="InsteadOf">What region.json named at the time.</param>
internal sealed record ModelChoice(DateTimeOffset At, string Model, string? InsteadOf);

/// <summary>Whose weather a user chose with <c>apply</c>, a promotion or a rollback, instead of what region.json says.</summary>
/// <param name="InsteadOf">What region.json said at the time.</param>
internal sealed record WeatherChoice(DateTimeOffset At, WeatherScope Weather, WeatherScope InsteadOf);

/// <summary>References that a user chose, and when.</summary>
/// <param name="Farms">Null for all of them.</param>
internal sealed record ReferenceChoice(DateTimeOffset At, IReadOnlyList<string>? Farms);

/// <summary>A period in which a model version was the champion, from <paramref name="Since"/> on.</summary>
/// <param name="Previous">What a rollback returns to.</param>
internal sealed record ChampionPeriod(string Version, DateTimeOffset Since, string? Previous);

/// <summary>What the service knows of a region besides its history.</summary>
internal sealed record RegionRecord(RegionId Id)
{
    private const int KeptEntries = 50;

    public Upload? Farms { get; init; }

    /// <summary>
    /// Oldest first. The earlier ones show when <c>reference</c> last changed, in whatever order they were read.
    /// </summary>
    public IReadOnlyList<SettingsUpload> Settings { get; init; } = [];

    public ReferenceChoice? Applied { get; init; }

    public ModelChoice? AppliedModel { get; init; }

    public WeatherChoice? AppliedWeather { get; init; }

    /// <summary>Oldest first. The last one that covers an upload decides whether it is used.</summary>
    public IReadOnlyList<Withdrawal> Withdrawals { get; init; } = [];

    /// <summary>What is still to be read again after withdrawals. It is emptied when the region is settled.</summary>
    public IReadOnlyList<ReplacedHistory> ToRestore { get; init; } = [];

    /// <summary>When a user last withdrew, reinstated or marked as bad something that a model had learned from.</summary>
    public DateTimeOffset? CorrectedAt { get; init; }

    /// <summary>The first hour whose measurements were corrected since the scores were last made.</summary>
    public Hour? RescoreFrom { get; init; }

    /// <summary>Counts the corrections, so that the scoring can tell whether one came while it ran.</summary>
    public int RescoreRequests { get; init; }

    /// <summary>When the region was deleted. Null while it is in use.</summary>
    public DateTimeOffset? DeletedAt { get; init; }

    /// <summary>When the region was last restored.</summary>
    public DateTimeOffset? RestoredAt { get; init; }

    /// <summary>Whether the purge of a deleted region has begun, after which it cannot be restored.</summary>
    public bool IsPurging { get; init; }

    /// <summary>Whether every earlier drop has been read again since the definition or the withdrawals changed.</summary>
    public bool IsSettled { get; init; }

    /// <summary>Counts the changes of the farms, the settings and the withdrawals.</summary>
    public int Revision { get; init; }

    /// <summary>The reading key under which a drop last held a <c>total</c> series.</summary>
    public string? TotalReadUnder { get; init; }

    /// <summary>Oldest first. The stored name is that of format 1.</summary>
    [JsonPropertyName("reigns")]
    public IReadOnlyList<ChampionPeriod> ChampionPeriods { get; init; } = [];

    /// <summary>The <see cref="StoredRegion.Choice"/> that the last promoted version was trained for.</summary>
    public string? TrainedChoice { get; init; }

    public string? Champion() => ChampionPeriods is [.., var last] ? last.Version : null;

    public string? ChampionAt(DateTimeOffset time) => ChampionPeriods.LastOrDefault(period => period.Since <= time)?.Version;

    /// <summary>Null for an upload that is in use.</summary>
    public DateTimeOffset? WithdrawnAt(Upload upload) =>
        Withdrawals.LastOrDefault(withdrawal => withdrawal.Covers(upload)) is { IsReversal: false } last ? last.At : null;

    public bool IsWithdrawn(Upload upload) => WithdrawnAt(upload) is not null;

    /// <summary>The uploads of region.json that have not been withdrawn, oldest first.</summary>
    public IEnumerable<SettingsUpload> SettingsInUse() => Settings.Where(settings => !IsWithdrawn(settings.Upload));

    /// <summary>The later of <c>apply</c> and a change of <c>reference</c> in region.json.</summary>
    public ReferenceChoice? ChosenReferences()
    {
        IReadOnlyList<string>? named = null;
        ReferenceChoice? changed = null;

        foreach (var (upload, reference) in SettingsInUse())
        {
            if (!(reference ?? []).Order().SequenceEqual((named ?? []).Order()))
            {
                changed = new ReferenceChoice(upload.At, named = reference);
            }
        }

        return Applied is null || changed?.At > Applied.At ? changed : Applied;
    }

    /// <summary>The model of a rollback or a promotion, until region.json names another than it did then.</summary>
    /// <param name="configured">The model that region.json names now.</param>
    public string? ChosenModel(string? configured) =>
        AppliedModel is { } applied
        && applied.InsteadOf == configured
        && SettingsInUse().All(settings => settings.Upload.At <= applied.At || settings.Model == configured)
            ? applied.Model
            : configured;

    /// <summary>The weather that a user chose, until <c>weather</c> in region.json changes.</summary>
    /// <param name="configured">What region.json says now.</param>
    public WeatherScope ChosenWeather(WeatherScope configured) =>
        AppliedWeather is { } applied
        && applied.InsteadOf == configured
        && SettingsInUse().All(settings => settings.Upload.At <= applied.At || settings.Weather == configured)
            ? applied.Weather
            : configured;

    public RegionRecord WithFarms(Upload upload) =>
        upload.CompareTo(Farms) > 0 && !IsWithdrawn(upload) ? Revised() with { Farms = upload } : this;

    public RegionRecord WithSettings(SettingsUpload added)
    {
        if (Settings.Any(settings => settings.Upload == added.Upload))
        {
            return this;
        }

        // Only old uploads that repeat the one before are forgotten, so a file sent daily keeps the time of its last change.
        var all = Settings.Append(added).OrderBy(settings => settings.Upload).ToList();
        var kept = all.Where((settings, index) =>
            index == 0 || index >= all.Count - KeptEntries || settings.Upload.Hash != all[index - 1].Upload.Hash);

        return Revised() with { Settings = [.. kept.TakeLast(10 * KeptEntries)] };
    }

    /// <param name="farmsUploads">Every valid upload of farms.csv. The newest that is not withdrawn defines the farms.</param>
    public RegionRecord WithWithdrawal(Withdrawal withdrawal, IEnumerable<Upload> farmsUploads)
    {
        var changed = Revised() with { Withdrawals = [.. Withdrawals.Where(old => !withdrawal.Replaces(old)), withdrawal] };
        var candidates = farmsUploads.Append(Farms).OfType<Upload>();

        return changed with { Farms = candidates.Where(upload => !changed.IsWithdrawn(upload)).Max() };
    }

    /// <summary>Changes the region's choice, even for a correction that is read after a later one.</summary>
    public RegionRecord WithCorrection(DateTimeOffset at) =>
        this with { CorrectedAt = CorrectedAt > at ? CorrectedAt.Value.AddTicks(1) : at };

    public RegionRecord WithRescoring(Hour from) =>
        this with { RescoreFrom = Hour.Min(from, RescoreFrom ?? from), RescoreRequests = RescoreRequests + 1 };

    public RegionRecord WithChampion(string version, DateTimeOffset since, string? previous) =>
        version == Champion()
            ? this
            : this with { ChampionPeriods = [.. ChampionPeriods.Append(new(version, since, previous)).TakeLast(KeptEntries)] };

    private RegionRecord Revised() => this with { Revision = Revision + 1, IsSettled = false };
}
