namespace Windcast.Formats;

/// <summary>Who made a GRIB field.</summary>
/// <param name="Centre">Its number in the WMO's table of centres.</param>
/// <param name="Model">The centre's number for the model. Null for an analysis, which can have a number of its own.</param>
internal sealed record GribOrigin(int Centre, int? Model)
{
    /// <summary>Whether fields of one run from both origins are from different models.</summary>
    public bool Contradicts(GribOrigin other) =>
        Centre != other.Centre || (Model is not null && other.Model is not null && Model != other.Model);

    public override string ToString() => Model is null ? $"centre {Centre}" : $"centre {Centre}, model {Model}";
}
