namespace Windcast.Storage.Forecasts;

/// <summary>Why an hour was issued again.</summary>
internal enum ReissueCause
{
    Request,
    Notice,
    Withdrawal,
    Reinstatement,
    BadData,
    Promotion,
    Rollback,
}

/// <summary>A request to issue the current hour again.</summary>
/// <param name="At">When the change was made. It stays the same when the change is repeated, so that it is answered once.</param>
internal sealed record ReissueRequest(ReissueCause Cause, DateTimeOffset At);
