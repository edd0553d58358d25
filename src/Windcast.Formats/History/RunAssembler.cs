using System.Runtime.InteropServices;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>Forms one farm's hourly runs from the components that its uploads hold. It keeps none of their samples.</summary>
internal sealed class RunAssembler(RunClashes clashes)
{
    /// <summary>In m/s. The same forecast differs by less between formats, through rounding.</summary>
    private const float Tolerance = 0.1f;

    private readonly Dictionary<(int Minute, int Height), LevelDraft> drafts = [];
    private readonly List<WindRun> reduced = [];
    private RunSource? firstGrib;

    /// <summary>The track's values replace those of earlier tracks for the same runs and leads.</summary>
    public void Add(Track track)
    {
        var samples = track.Samples.Span;

        for (int start = 0, end = 1; start < samples.Length; end++)
        {
            if (end == samples.Length || samples[end].Minute != samples[start].Minute)
            {
                AddRun(track, samples[start..end]);
                start = end;
            }
        }
    }

    /// <summary>Keeps only a part of the runs so far. All runs that are added afterwards must be later ones.</summary>
    public void Reduce(Func<WindRun[], WindRun[]> reduce)
    {
        reduced.AddRange(reduce(FinishDrafts()));
        drafts.Clear();
    }

    /// <returns>Oldest first. A run with a u component but no v yet is left out.</returns>
    public WindRun[] ToRuns() => [.. reduced, .. FinishDrafts()];

    private WindRun[] FinishDrafts() =>
    [
        .. from draft in drafts
           orderby draft.Key.Minute, draft.Key.Height
           let level = draft.Value.ToLevel(draft.Key.Height)
           where level.Speed.Length > 0
           group level by draft.Key.Minute into run
           select new WindRun(new Hour(run.Key / Sample.MinutesPerHour), [.. run]),
    ];

    private void AddRun(Track track, ReadOnlySpan<Sample> run)
    {
        var (channel, minute) = (track.Channel, run[0].Minute);
        var source = new RunSource(track.Upload, channel.Origin, run.Length);
        var draft = CollectionsMarshal.GetValueRefOrAddDefault(drafts, (minute, channel.Height), out _) ??= new(source);
        var changesMost = !draft.TrySetAll(run, channel.Quantity) && SetEach(draft, run, channel.Quantity);

        if (channel.Origin is { } origin && (firstGrib ??= source).Origin!.Centre != origin.Centre)
        {
            clashes.Add(channel, minute, firstGrib.Value, source);
        }
        else if (changesMost || draft.First.IsOtherModel(source))
        {
            clashes.Add(channel, minute, draft.First, source);
        }
    }

    /// <summary>Returns whether most of the values that replace another differ from it.</summary>
    private static bool SetEach(LevelDraft draft, ReadOnlySpan<Sample> run, Quantity quantity)
    {
        var (compared, changed) = (0, 0);

        for (var index = run.Length - 1; index >= 0; index--)
        {
            var change = Set(draft, run[index], quantity);
            compared += float.IsNaN(change) ? 0 : 1;
            changed += Math.Abs(change) > Tolerance ? 1 : 0;
        }

        return 2 * changed > compared;
    }

    /// <summary>Returns by how much the value, or else the speed that follows from it, has changed; NaN if it is new.</summary>
    private static float Set(LevelDraft draft, Sample sample, Quantity quantity)
    {
        var (lead, value) = (sample.Span, (float)sample.Value);
        var (earlier, earlierSpeed) = (draft.Find(lead, quantity), draft.Find(lead, Quantity.Speed));

        draft.Set(lead, quantity, value);

        return float.IsNaN(earlier) && quantity == Quantity.V ? draft.Find(lead, Quantity.Speed) - earlierSpeed : value - earlier;
    }
}
