namespace Windcast.Core.Models.Rpc;

/// <summary>The points of one lead: first those to learn from, and then those to validate on.</summary>
internal readonly record struct LeadPoints(ReadOnlyMemory<CurvePoint> All, int LearningCount)
{
    public int Count => All.Length;

    public ReadOnlySpan<CurvePoint> Learning => All.Span[..LearningCount];

    public ReadOnlySpan<CurvePoint> Validation => All.Span[LearningCount..];

    public static LeadPoints Join(List<CurvePoint> learning, List<CurvePoint> validation) =>
        new((CurvePoint[])[.. learning, .. validation], learning.Count);
}
