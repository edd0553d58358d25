namespace Windcast.Formats.Layouts;

/// <summary>Recognises the columns of a rival's forecasts: those of a table of power, and the time of issue.</summary>
internal static class RivalHeadings
{
    private static readonly string[] IssueKeys =
    [
        "issued", "issuedat", "issuetime", "published", "publishedat", "publishtime", "runtime", "origin", "created", "createdat",
    ];

    /// <returns>Whether a table with these columns can be read.</returns>
    public static bool Recognise(Draft draft, Source source)
    {
        draft.AssignByKey(Role.RunTime, IssueKeys);

        if (!draft.Has(Role.RunTime))
        {
            draft.Fault = "nothing says when the forecast was issued, so it cannot be scored fairly. Add a column 'issued', "
                + "or map one to issued in a sources entry in region.json.";
        }

        return PowerHeadings.Recognise(draft, source);
    }
}
